import {
  draftOf,
  entityOf,
  eventsOf,
  launch,
  manual,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
  when,
  field,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';
import {
  ASSOCIATIONS,
  associationsOf,
  holds,
  newCompany,
  newIndividual,
  ownersOf,
  ownershipOf,
} from '../support/ownership.ts';

let api: Client;
let plain: string;
let checked: string;

beforeAll(async () => {
  api = await newTenant();
  const verify = service('verifyRelatedParties');
  plain = await publishJourney(api, [stage('Only', [manual('Work'), verify])]);
  const parties = {
    name: 'Parties',
    taskType: 'RelatedPartyDataAndDocumentsTask',
    businessCategory: ['Basic Details'],
    relatedPartyCategory: ['Test'],
  };
  checked = await publishJourney(api, [stage('Only', [parties, manual('Work'), verify])]);
});

const start = async (type = plain, name = 'Example Anvils Ltd') =>
  launch(api, await newCompany(api, name), type);
const codes = (answer) => answer.data.map(({ errorCode }) => errorCode);
const shares = async (...of: Parameters<typeof associationsOf>) =>
  (await associationsOf(...of)).map((each) => each.ownershipPercentage);

async function partyDraft(journey, entityId: string) {
  const { id } = await api.post(`/entitydatacommand/api/v2/entity/${entityId}/draft`, {
    journeyId: journey.id,
  });
  return draftOf(api, entityId, id);
}

describe('associations in a journey', () => {
  test('an addition, a change and a removal show elsewhere only once verified', async () => {
    const journey = await start();
    const { entityId, id: journeyId } = journey;
    const [ada, bo, cy] = await Promise.all(['Ada', 'Bo', 'Cy'].map((name) => newIndividual(api, name)));
    const kept = (await holds(api, ada, 30, entityId)).data;
    const dropped = (await holds(api, bo, 70, entityId)).data;

    await api.call('DELETE', `${ASSOCIATIONS}/${dropped.id}/journeyId/${journeyId}`);
    await api.put(`${ASSOCIATIONS}/${kept.id}`, { journeyId, ownershipPercentage: 60 });
    expect((await holds(api, cy, 40, entityId, { journeyId })).data.isVerified).toBe(false);

    const after = { 'Ada Example': 60, 'Cy Example': 40 };
    expect(await ownersOf(api, entityId)).toEqual({ 'Ada Example': 30, 'Bo Example': 70 });
    expect(await ownersOf(api, entityId, `journeyId=${journeyId}`)).toEqual(after);
    expect(
      await api.get(
        `/associationquery/api/association/root/${entityId}/journey/${journeyId}/proposedChanges`,
      ),
    ).toHaveLength(3);

    await journey.finish();
    expect(await ownersOf(api, entityId)).toEqual(after);
    expect((await associationsOf(api, entityId)).map((each) => each.isVerified)).toEqual([true, true]);
    expect(
      (await eventsOf(api, kept.id)).map((each) => each.eventType).filter((type) => /updated/i.test(type)),
    ).toHaveLength(1);
  });

  test('a change can be given up, and cancelling leaves nothing', async () => {
    const journey = await start();
    const { entityId, id: journeyId } = journey;
    const { id } = (await holds(api, await newIndividual(api, 'Ada'), 30, entityId)).data;
    await api.put(`${ASSOCIATIONS}/${id}`, { journeyId, ownershipPercentage: 60 });
    await api.put(`${ASSOCIATIONS}/${id}/journeyId/${journeyId}`);
    expect(await shares(api, entityId, journey)).toEqual([30]);

    const bo = await newIndividual(api, 'Bo');
    await holds(api, bo, 10, entityId, { journeyId });
    const draft = await partyDraft(journey, bo);
    await api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn' });
    expect(await shares(api, entityId)).toEqual([30]);
    expect((await draft.read()).status).toBe('Rejected');
    expect((await holds(api, bo, 5, entityId, { journeyId })).status).toBe(400);
  });

  test('holdings past 100%, a repeat and an owned individual are refused', async () => {
    const { entityId, id: journeyId } = await start();
    const [ada, bo] = [await newIndividual(api, 'Ada'), await newIndividual(api, 'Bo')];
    await holds(api, ada, 66.67, entityId, { journeyId });
    expect(codes(await holds(api, bo, 33.34, entityId, { journeyId }))).toEqual(['OVER_100']);
    expect(codes(await holds(api, ada, 1, entityId, { journeyId }))).toEqual(['DUPLICATE']);
    expect(codes(await holds(api, entityId, 1, ada, { journeyId }))).toEqual(['INVALID_VALUE']);
    expect((await holds(api, bo, 33.33, entityId, { journeyId })).status).toBe(202);
  });

  test('two journeys cannot verify their way past 100%', async () => {
    const first = await start();
    const second = await launch(api, first.entityId, plain);
    await holds(api, await newIndividual(api, 'Ada'), 60, first.entityId, { journeyId: first.id });
    await holds(api, await newIndividual(api, 'Bo'), 60, first.entityId, { journeyId: second.id });
    await first.finish();
    await second.complete('Work');
    await second.taskReaches('verifyRelatedParties', 'Error');
    expect(JSON.stringify(await second.task('verifyRelatedParties'))).toContain('120%');
    expect(await shares(api, first.entityId)).toEqual([60]);
  });

  test('two journeys merge different members, and conflict on the same one', async () => {
    const first = await start();
    const { entityId } = first;
    const [second, third] = [await launch(api, entityId, plain), await launch(api, entityId, plain)];
    const { id } = (await holds(api, await newIndividual(api, 'Ada'), 30, entityId)).data;
    const change = (journey, data) => api.put(`${ASSOCIATIONS}/${id}`, { journeyId: journey.id, ...data });
    await change(first, { ownershipPercentage: 40 });
    await change(second, { controlPercentage: 55 });
    await change(third, { ownershipPercentage: 45 });
    await first.finish();
    await second.finish();
    expect(await associationsOf(api, entityId)).toMatchObject([
      { ownershipPercentage: 40, controlPercentage: 55 },
    ]);

    const conflicts = () =>
      api.get(`/associationquery/api/association/root/${entityId}/journey/${third.id}/conflicts`);
    expect(await conflicts()).toMatchObject([{ conflicts: ['ownership'] }]);
    await change(third, { ownershipPercentage: 45 });
    expect(await conflicts()).toEqual([]);
    await third.finish();
    expect(await associationsOf(api, entityId)).toMatchObject([
      { ownershipPercentage: 45, controlPercentage: 55 },
    ]);
  });

  test('a change outside a journey needs its own permission', async () => {
    const limited = await newClient(api, ['fenx.association.write']);
    const answer = await holds(limited, await newIndividual(api, 'Ada'), 5, await newCompany(api, 'Example'));
    expect(answer.data).toMatchObject([{ propertyName: 'journeyId', errorCode: 'REQUIRED' }]);
  });

  test('a journey that would never verify a change does not take it', async () => {
    const limited = await newClient(api, ['fenx.association.write']);
    const [ada, entityId] = [await newIndividual(api, 'Ada'), await newCompany(api, 'Example')];
    const add = async (type: string) =>
      holds(limited, ada, 5, entityId, { journeyId: (await launch(api, entityId, type)).id });
    expect((await add('Client Offboarding')).data).toMatchObject([
      { propertyName: 'journeyId', errorCode: 'NO_VERIFICATION' },
    ]);
    expect((await add(plain)).status).toBe(202);
  });

  test('relationship details follow policy, by the type of the association', async () => {
    const { entityId, id: journeyId } = await start();
    const director = {
      sourceId: await newIndividual(api, 'Ada'),
      targetId: entityId,
      type: 'Director',
      journeyId,
    };
    const appointed = (dateOfAppointment) =>
      api.call('POST', ASSOCIATIONS, { ...director, properties: { dateOfAppointment } });
    expect((await appointed('2999-01-01')).data).toMatchObject([
      { propertyName: expect.stringContaining('dateOfAppointment') },
    ]);
    expect((await appointed('2020-01-01')).data.properties).toEqual({ dateOfAppointment: '2020-01-01' });
  });
});

describe('the related parties task', () => {
  const requirement = (name: string, rules: object, more = {}) => ({
    type: 'OwnershipAndControl',
    entityType: 'Company',
    category: 'Test',
    name,
    ownershipDataKey: name,
    ownershipValidationRule: { ownershipValidationData: rules },
    ...more,
  });

  beforeAll(() =>
    publish(api, 'policy', {
      name: 'Atlantis',
      jurisdiction: 'Atlantis',
      conditions: [when('legalEntityName', 'startsWith', 'Atlantis')],
      requirements: [
        requirement(
          'owners',
          { isMandatory: { active: true }, addAllParties: { active: true }, idvAllParties: { active: true } },
          { uboThreshold: 25, relatedPartyEntityTypes: ['Individual'], idvOn: true },
        ),
        requirement(
          'directors',
          { partyCount: { active: true, minValue: 1 } },
          { partyTypes: ['Director'], directAssociationsOnly: true },
        ),
        field('permit', 'text', {
          entityType: 'Individual',
          targetEntity: 'Related Party',
          category: 'Basic Details',
          isMandatory: true,
        }),
      ],
    }),
  );

  test('holds until the parties are there and identified, by the jurisdictions that they inherit', async () => {
    const journey = await start(checked, 'Atlantis Anvils Ltd');
    const { entityId, id: journeyId } = journey;
    const open = async () =>
      (await journey.complete('Parties')).data.map(({ propertyName }) => propertyName).sort();
    expect(await open()).toEqual(['directors', 'owners', 'owners']);

    const [holding, ada, bo] = [
      await newCompany(api, 'Example Holdings'),
      await newIndividual(api, 'Ada'),
      await newIndividual(api, 'Bo'),
    ];
    await holds(api, holding, 80, entityId, { journeyId });
    await holds(api, bo, 20, entityId, { journeyId });
    await holds(api, ada, 100, holding, { journeyId });
    await api.post(ASSOCIATIONS, { sourceId: bo, targetId: holding, type: 'Director', journeyId });
    expect(await open()).toEqual(expect.arrayContaining(['directors', `relatedParties.${ada}.permit`]));
    expect(await open()).not.toContain(`relatedParties.${bo}.permit`);

    await api.post(ASSOCIATIONS, { sourceId: bo, targetId: entityId, type: 'Director', journeyId });
    const draft = await partyDraft(journey, ada);
    expect((await draft.save({ permit: 'A-1' })).status).toBe(202);
    for (const party of [ada, bo]) await supplyDocuments(api, journeyId, party);
    const { requirements, missing } = await api.get(`/api/v1/journeys/${journeyId}/ownership-requirements`);
    expect(requirements.find(({ name }) => name === 'owners')).toMatchObject({
      isMet: true,
      parties: [{ name: 'Ada Example', entityDraftId: draft.id }],
    });
    expect(missing.filter(({ propertyName }) => ['owners', 'directors'].includes(propertyName))).toEqual([]);
    expect((await journey.complete('Parties')).status).toBe(202);
    expect(valuesOf(await entityOf(api, ada)).permit).toBeUndefined();

    // What is taken away after the task is done is noticed before anything is verified.
    await draft.save({ permit: '' });
    await journey.complete('Work');
    await journey.taskReaches('verifyRelatedParties', 'Error');
    expect(await shares(api, entityId)).toEqual([]);
    await draft.save({ permit: 'A-2' });
    await journey.on('verifyRelatedParties', 'reset');
    await journey.reaches('Done');
    expect(valuesOf(await entityOf(api, ada)).permit).toBe('A-2');
  });
});

describe('beneficial owners', () => {
  test('shares multiply, add and go round circles; control and the unexplained share show', async () => {
    const [client, a, b] = await Promise.all(['Client', 'A', 'B'].map((name) => newCompany(api, name)));
    const [ada, bo, cy] = await Promise.all(['Ada', 'Bo', 'Cy'].map((name) => newIndividual(api, name)));
    await holds(api, a, 50, client);
    await holds(api, bo, 25, client);
    await holds(api, b, 50, a);
    await holds(api, ada, 50, a);
    await holds(api, a, 40, b);
    await holds(api, ada, 60, b);
    await api.post(ASSOCIATIONS, {
      sourceId: cy,
      targetId: client,
      type: 'Controller',
      controlPercentage: 60,
    });

    const { owners, controllers, unexplainedPercentage } = await ownershipOf(api, client);
    expect(owners.map((each) => [each.name, each.effectivePercentage])).toEqual([
      ['Ada Example', 50],
      ['Bo Example', 25],
    ]);
    expect(owners[0].paths[0]).toMatchObject({ percentage: 25, entityIds: [ada, a, client] });
    expect(controllers.map(({ name }) => name)).toEqual(['Cy Example']);
    expect(unexplainedPercentage).toBe(25);
    expect(await ownersOf(api, client, 'threshold=25.0001')).toEqual({ 'Ada Example': 50 });
  });

  test('the parties of a journey are named as it has them, with those that it removes', async () => {
    const journey = await start(checked, 'Example Named Ltd');
    const [gone, added] = [await newIndividual(api, 'Gus'), await newIndividual(api, 'Ada')];
    const { id } = (await holds(api, gone, 10, journey.entityId)).data;
    await api.delete(`${ASSOCIATIONS}/${id}/journeyId/${journey.id}`);
    await holds(api, added, 20, journey.entityId, { journeyId: journey.id });
    const parties = (query = '') => api.get(`/api/v1/entities/${journey.entityId}/parties${query}`);
    const names = async (query?: string) => (await parties(query)).map(({ name }: any) => name).sort();
    const inJourney = `?journeyId=${journey.id}`;
    const { entityDraftId } = (await parties(inJourney)).find(({ entityId }: any) => entityId === added);
    await draftOf(api, added, entityDraftId).save({ firstName: 'Adah' });

    expect(await names()).toEqual(['Example Named Ltd', 'Gus Example']);
    expect(await names(inJourney)).toEqual(['Adah Example', 'Example Named Ltd', 'Gus Example']);
  });

  test('a party that the caller may not see has no name and no details, anywhere', async () => {
    const journey = await start(checked, 'Atlantis Anvils Ltd');
    const secret = await newIndividual(api, 'Nightjar', {}, { accessLayers: { geographic: ['Vault'] } });
    const { id } = (
      await holds(api, secret, 100, journey.entityId, { properties: { classOfShares: 'Nightjar' } })
    ).data;
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });

    const ownership = await ownershipOf(outsider, journey.entityId);
    expect(ownership.owners).toMatchObject([{ hidden: true, effectivePercentage: 100 }]);
    const seen = (by: Client) =>
      Promise.all([
        ownershipOf(by, journey.entityId),
        associationsOf(by, journey.entityId),
        by.get(`/api/v1/entities/${journey.entityId}/parties?journeyId=${journey.id}`),
        eventsOf(by, id),
        by.get(`/api/v1/journeys/${journey.id}/ownership-requirements`),
        by.call('GET', `/api/v1/entities/${journey.entityId}/bods`).then(({ bytes }) => `${bytes}`),
      ]);
    for (const answer of await seen(api)) expect(JSON.stringify(answer)).toContain('Nightjar');
    expect(JSON.stringify(await seen(outsider))).not.toContain('Nightjar');
    expect((await outsider.call('DELETE', `${ASSOCIATIONS}/${id}`)).status).toBe(404);
  });
});
