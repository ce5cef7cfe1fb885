import { company, createEntity, field, openDraft, properties, publish, when } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';

const PATH = '/api/v1/policy/explain';
let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const about = (explanation: any, datakey: string) =>
  explanation.requirements.filter((each: any) => each.datakey === datakey);

test('it says why each policy and requirement is in or out', async () => {
  const entityId = await createEntity(api, { ...company, country: 'Singapore' });
  const explanation = await api.post(PATH, { entityId, categories: ['Business Details'] });
  const scope = Object.fromEntries(explanation.policies.map((each: any) => [each.jurisdiction, each]));
  expect(scope.Global).toMatchObject({ inScope: true, reason: 'Global is always in scope.' });
  expect(scope.Singapore).toMatchObject({
    inScope: true,
    reason: 'Its scoping condition holds: country is "Singapore".',
  });
  expect(scope.Ireland).toMatchObject({
    inScope: false,
    conditions: [
      { holds: false, found: '"Singapore"' },
      { holds: false, found: 'no value' },
    ],
  });

  const outcomeOf = (datakey: string) => about(explanation, datakey)[0].outcome;
  expect(['uen', 'croNumber', 'sgIdentityType', 'companyType', 'nationalGovernment'].map(outcomeOf)).toEqual([
    'Applies',
    'PolicyOutOfScope',
    'OtherEntityType',
    'OtherCategory',
    'NotTriggered',
  ]);

  const whatIf = await api.post(PATH, { entityId, properties: properties({ category: 'Government Body' }) });
  expect(about(whatIf, 'nationalGovernment')).toMatchObject([{ applies: true, isMandatory: true }]);
});

test('it agrees with evaluate-requirements, and a draft is explained by its own data', async () => {
  const entityId = await createEntity(api);
  const draft = await openDraft(api, entityId);
  await draft.save({ bookingEntity: 'New York' });
  const { requirements } = await api.post(PATH, { entityId, entityDraftId: draft.id });
  const evaluated = await api.post('/policylogicengine/api/v3/engine/evaluate-requirements', {
    entityType: 'Company',
    properties: (await draft.read()).properties,
  });
  expect(requirements.filter(({ applies }: any) => applies).map(({ id }: any) => id)).toEqual(
    evaluated.map(({ id }: any) => id),
  );
  expect(
    about({ requirements }, 'postalAddresses')
      .map(({ outcome }: any) => outcome)
      .sort(),
  ).toEqual(['Applies', 'Duplicate']);
});

test('of duplicates the editable wins, then the mandatory, then by jurisdiction, then by category', async () => {
  const locked = { isReadOnly: true, isMandatory: true };
  const byJurisdiction = {
    Global: [
      field('editable', 'text', locked),
      field('mandatory', 'text', { isMandatory: true }),
      field('sorted', 'text', locked),
    ],
    A: [
      field('editable', 'text', locked),
      field('mandatory'),
      field('sorted', 'text', locked),
      field('categorised', 'text', { category: 'Step 10' }),
      field('categorised', 'text', { category: 'Step 9' }),
    ],
    B: [field('editable'), field('mandatory'), field('sorted', 'text', locked)],
  };
  for (const [jurisdiction, requirements] of Object.entries(byJurisdiction))
    await publish(api, 'policy', { name: 'Duplicates', jurisdiction, requirements });

  const explanation = await api.post(PATH, { entityType: 'Company' });
  const lost = (datakey: string) =>
    about(explanation, datakey).find(({ outcome }: any) => outcome === 'Duplicate');
  expect(['editable', 'mandatory', 'sorted', 'categorised'].map(lost)).toMatchObject([
    { winner: { jurisdiction: 'B' }, reason: expect.stringContaining('it is editable') },
    { winner: { jurisdiction: 'Global' }, reason: expect.stringContaining('it is mandatory') },
    { winner: { jurisdiction: 'A' }, reason: expect.stringContaining('its jurisdiction sorts first') },
    { winner: { category: 'Step 9' }, reason: expect.stringContaining('its category sorts first') },
  ]);
});

test('triggers choose between two requirements with one datakey', async () => {
  const regulated = (operation: string, isMandatory: boolean) =>
    field('isTheEntityRegulated', 'text', {
      isMandatory,
      conditions: [when('country', operation, 'Ireland')],
    });
  await publish(api, 'policy', {
    name: 'Regulated',
    jurisdiction: 'C',
    requirements: [regulated('equal', false), regulated('notEqual', true)],
  });
  for (const [country, isMandatory] of [
    ['Ireland', false],
    ['Malta', true],
  ]) {
    const explanation = await api.post(PATH, { entityType: 'Company', properties: properties({ country }) });
    expect(about(explanation, 'isTheEntityRegulated').filter(({ applies }: any) => applies)).toMatchObject([
      { isMandatory },
    ]);
  }
});

test('a record is explained only to those who may read it', async () => {
  const entityId = await createEntity(api);
  const statusFor = async (client: Promise<Client>) =>
    (await (await client).call('POST', PATH, { entityId })).status;
  expect(await statusFor(newClient(api, ['fenx.policy.read']))).toBe(403);
  expect(await statusFor(newClient(api, ['fenx.all'], { geographic: ['Elsewhere'] }))).toBe(404);
  expect(await statusFor(newTenant())).toBe(404);
});
