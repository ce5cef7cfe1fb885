import {
  collection,
  company,
  createEntity,
  draftOf,
  entityOf,
  eventsOf,
  field,
  journeyOf,
  launch,
  manual,
  openDraft,
  properties,
  publish,
  publishJourney,
  rowsOf,
  service,
  stage,
  valuesOf,
  verifyChange,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { ANALYSES, runJob } from '../support/jobs.ts';
import { newPerson, newTeam, refusalOf } from '../support/people.ts';
import { from, lookupOf, privatePolicy, rules } from '../support/policies.ts';

const vault = { fieldAccessLayers: { businessRelated: ['Vault'] } };
const SECRET = 'Nightjar';

let api: Client;
/** Holds the records' layers, and not those of the restricted fields. */
let outsider: Client;
let policy: Awaited<ReturnType<typeof privatePolicy>>;
const accounts = { shared: { bank: 'First', number: SECRET }, unseen: { number: `${SECRET} too` } };

beforeAll(async () => {
  api = await newTenant();
  outsider = await newClient(api, ['fenx.all'], {});
  const dataGroupFields = [field('bank'), field('number', 'text', vault)];
  const group = await publish(api, 'dataGroup', { name: 'Accounts', dataGroupFields });
  const changed = {
    logicalOperation: 'AND',
    operands: [{ dataSource: 'changedFields', fieldName: 'suspicion', operation: 'isDefined' }],
  };
  policy = await privatePolicy(api, [
    field('note'),
    field('suspicion', 'text', vault),
    field('accounts', 'dataGroup', from(group)),
    field('followUp', 'text', { conditions: [when('suspicion', 'isDefined'), changed] }),
  ]);
});

async function drafted(
  values: Record<string, unknown> = { suspicion: SECRET, accounts: collection(accounts) },
) {
  const entityId = await policy.entity(values);
  const whole = await openDraft(api, entityId);
  return { entityId, whole, seen: draftOf(outsider, entityId, whole.id) };
}

describe('a hidden field', () => {
  test('is left out for a person, until they are given its layer', async () => {
    const { entityId } = await drafted();
    const person = await newPerson(api, [await newTeam(api, ['EntityDataAccessAndSearch'])]);
    const record = await entityOf(person, entityId, 0);
    expect(record.properties.suspicion).toBeUndefined();
    expect(rowsOf(record.properties.accounts)).toEqual({ shared: { bank: 'First' } });
    await api.post('/authorizationcommand/api/access-layer', {
      dataKey: 'Vault',
      type: 'BusinessRelated',
      users: [person.id],
    });
    expect(valuesOf(await entityOf(person, entityId)).suspicion).toBe(SECRET);
  });

  test('is refused alike when it is guessed right, guessed wrong, cleared or empty', async () => {
    const [filled, empty] = [await drafted(), await drafted({})];
    const answers = [
      await filled.seen.save({ suspicion: SECRET }),
      await filled.seen.save({ suspicion: 'Wrong' }),
      await filled.seen.save({ suspicion: '' }),
      await empty.seen.save({ suspicion: '' }),
      await outsider.call('POST', '/entitydatacommand/api/v2/entity', {
        type: 'Company',
        properties: properties(policy.data({ suspicion: 'New' })),
      }),
    ];
    expect(new Set(answers.map(refusalOf)).size).toBe(1);
    expect(
      refusalOf(await filled.seen.save({ accounts: collection({ shared: accounts.shared }) })),
    ).toContain('accounts.number');
  });

  test('stays in rows that are sent whole, and its row cannot be removed', async () => {
    const { whole, seen } = await drafted();
    expect(
      (await outsider.call('PUT', seen.path, { properties: (await seen.read()).properties })).status,
    ).toBe(202);
    await seen.save({ accounts: collection({ shared: { bank: 'Second' }, added: { bank: 'Third' } }) });
    const expected = { ...accounts, shared: { bank: 'Second', number: SECRET }, added: { bank: 'Third' } };
    for (const sent of [
      '',
      'text',
      collection({ shared: { bank: 'Second' } }),
      collection({ shared: { bank: ' ' }, added: { bank: 'Third' } }),
    ])
      expect(refusalOf(await seen.save({ accounts: sent }))).toContain('cannot remove');
    expect(rowsOf((await whole.read()).properties.accounts)).toEqual(expected);
  });

  test('leaves no mark in proposed changes, the audit trail or an explanation', async () => {
    const { entityId, whole } = await drafted();
    await whole.save({
      note: 'Seen',
      suspicion: 'Changed',
      accounts: collection({ shared: { bank: 'First', number: 'Changed' } }),
    });
    const proposed = await outsider.get(`/entitydataquery/api/entity/proposedchanges/draft/${whole.id}`);
    expect(proposed.changes.map(({ datakey }: any) => datakey)).toEqual(['note']);
    const { beforeValue, afterValue } = (await eventsOf(outsider, whole.id)).at(-1);
    expect([beforeValue, afterValue]).toEqual([{ note: null }, { note: 'Seen' }]);
    for (const datakey of ['suspicion', 'accounts']) {
      const filtered = await outsider.call('POST', '/auditquery/api/v3/auditevent/resources', {
        ids: [entityId],
        filters: { datakey },
      });
      expect(refusalOf(filtered)).toContain(datakey);
    }

    const found = async (who: Client) =>
      (await who.post('/api/v1/policy/explain', { entityId, entityDraftId: whole.id })).requirements
        .find(({ datakey }: any) => datakey === 'followUp')
        .conditions.map(({ found }: any) => found);
    expect([await found(api), await found(outsider)]).toEqual([
      ['"Changed"', '"Changed"'],
      ['no value', 'no value'],
    ]);
  });

  test('in conflict is left to someone who sees it', async () => {
    const { entityId, whole, seen } = await drafted();
    const change = (text: string) => ({
      note: text,
      suspicion: SECRET + text,
      accounts: collection({ shared: { bank: text, number: SECRET + text } }),
    });
    await whole.save(change('Ours'));
    await verifyChange(api, entityId, change('Theirs'));
    const answer = await seen.verify();
    expect([answer.status, Object.keys(answer.data.dataConflicts)]).toEqual([409, ['note']]);
    expect(`${answer.bytes}`).not.toMatch(/Nightjar|suspicion/);
    for (const values of [{ suspicion: '' }, { accounts: collection({ shared: { bank: 'Ours' } }) }])
      expect((await seen.verify({ dataConflictResolutions: properties(values) })).status).toBe(403);
    expect((await whole.verify({ dataConflictResolutions: properties(change('Ours')) })).status).toBe(202);
  });

  test('is not named by a refusal, nor quoted by the error of a task', async () => {
    const [parents, children] = [await lookupOf(api, 'Owls', SECRET), await lookupOf(api, 'Barn')];
    const link = await publish(api, 'link', {
      name: 'Birds',
      parentLookupId: parents,
      childLookupId: children,
      properties: { Owls: { childValues: ['Barn'] } },
    });
    const linked = await privatePolicy(api, [
      field('family', 'select', { ...from(parents), ...vault }),
      field('species', 'selectLink', from(link, { linkedParentFieldPropertyName: 'family' })),
      field('verdict', 'text', { ...vault, ...rules({ isMandatory: {} }) }),
    ]);
    const collect = { name: 'Collect', taskType: 'PolicyTask', businessCategory: ['Test'] };
    const type = await publishJourney(api, [
      stage('Only', [collect, manual('Wait'), service('verifyEntity')]),
    ]);
    const journey = await launch(api, await linked.entity({ family: 'Owls', species: 'Barn' }), type);
    const seen = journeyOf(outsider, journey.id);
    expect(Object.keys((await entityOf(outsider, journey.entityId)).properties)).not.toContain('species');
    expect(faultsOf(await seen.complete('Collect'))).toEqual(['properties: HIDDEN_FIELD']);

    await journey.draft.save({ verdict: 'Fine' });
    expect((await seen.complete('Collect')).status).toBe(202);
    await journey.draft.save({ family: SECRET });
    await seen.complete('Wait');
    await journey.taskReaches('verifyEntity', 'Error');
    expect((await journey.task('verifyEntity')).errorMessage).toContain(SECRET);
    expect((await seen.task('verifyEntity')).errorMessage).toContain('a field that you may not see');
    await seen.on('verifyEntity', 'reset', {});
    expect(JSON.stringify(await eventsOf(outsider, journey.id))).not.toContain(SECRET);
  });

  test('stays hidden when policy drops it, and opens when it is published without layers', async () => {
    const version = (...requirements: object[]) => ({
      name: 'Changing',
      jurisdiction: 'Global',
      requirements,
    });
    const id = await publish(api, 'policy', version(field('rumour')));
    const entityId = await createEntity(api, { ...company, rumour: SECRET });
    const early = await openDraft(outsider, entityId);
    const shown = [];
    for (const next of [field('rumour', 'text', vault), field('other'), field('rumour')]) {
      await publish(api, 'policy', version(next), id);
      shown.push(valuesOf(await early.read()).rumour);
    }
    expect(shown).toEqual([undefined, undefined, SECRET]);
  });

  test('keeps impact analyses from the caller', async () => {
    const { setId } = await api.post('/policycommand/api/requirement-set', {
      name: 'Probe',
      jurisdiction: 'Global',
    });
    expect(refusalOf(await outsider.call('POST', ANALYSES, { setId, versionNumber: 1 }))).toContain(
      'every field',
    );
    const { path } = await runJob(api, ANALYSES, setId);
    expect(await outsider.get(path)).toMatchObject({ status: 'Completed', summary: null });
    expect((await outsider.call('GET', `${path}/results`)).status).toBe(403);
  });

  test('is in no name of the inbox and no risk breakdown', async () => {
    const own = await newTenant();
    const { lookupId } = await own.get('/lookupquery/api/lookup/name/Country');
    const requirements = [
      field('legalEntityName', 'text', vault),
      field('country', 'select', { ...from(lookupId), ...vault }),
    ];
    await publish(own, 'policy', {
      name: 'Numbered',
      jurisdiction: 'Nowhere',
      conditions: [when('country', 'equal', 'Malta')],
      requirements,
    });
    const type = await publishJourney(own, [stage('Only', [service('calculateRisk'), manual('Look')])]);
    const journey = await launch(own, await createEntity(own), type);
    await journey.taskReaches('Look', 'In Progress');
    const limited = await newClient(own, ['fenx.all'], {});
    expect((await limited.get('/api/v1/tasks')).items).toMatchObject([{ entityName: '' }]);
    const path = `/riskquery/api/risk-assessment/${(await journey.task('calculateRisk')).id}`;
    expect(JSON.stringify(await own.get(path))).toContain('Ireland');
    expect(JSON.stringify(await limited.get(path))).not.toContain('Ireland');
  });
});

describe("a draft's layers and role", () => {
  const place = (draft: { path: string }, geographic: string[], who = api) =>
    who.call('PUT', `${draft.path}/access-layers`, { accessLayers: { geographic } });

  test('reach the record when it is verified, and hide its old versions too', async () => {
    const { entityId, whole } = await drafted({});
    await place(whole, ['Asia']);
    await api.put(`${whole.path}/role`, { name: 'Related Party', version: 1 });
    const { changes } = await outsider.get(`/entitydataquery/api/entity/proposedchanges/draft/${whole.id}`);
    expect(changes.map(({ datakey }: any) => datakey).sort()).toEqual(['@accessLayers', '@role']);
    await whole.verify();
    expect(await entityOf(api, entityId)).toMatchObject({
      role: { name: 'Related Party' },
      accessLayers: { geographic: ['Asia'] },
    });
    expect((await eventsOf(api, whole.id)).at(-1).afterValue['@role']).toBe('Related Party');
    expect((await outsider.call('GET', `/entitydataquery/api/entity/${entityId}/version/0`)).status).toBe(
      404,
    );
  });

  test('are not undone by an older draft, rebased or not', async () => {
    const { entityId, whole } = await drafted({});
    const [plain, rebased] = [await openDraft(api, entityId), await openDraft(api, entityId)];
    await place(whole, ['Asia']);
    await whole.verify();
    await api.put(`${rebased.path}/conflicts`, { pushChanges: true });
    await rebased.verify();
    await plain.verify();
    expect(await entityOf(api, entityId)).toMatchObject({
      version: 3,
      accessLayers: { geographic: ['Asia'] },
    });
  });

  test('conflict when both sides changed them, and only a side resolves that', async () => {
    const { entityId, whole } = await drafted({});
    const other = await openDraft(api, entityId);
    await place(whole, ['Asia']);
    await place(other, ['Europe']);
    await other.verify();
    const { newValue } = (await whole.verify()).data.dataConflicts['@accessLayers'];
    const resolve = (value: unknown) =>
      whole.verify({ dataConflictResolutions: properties({ '@accessLayers': value }) });
    expect([(await resolve('Global')).status, (await resolve(newValue)).status]).toEqual([409, 202]);
    expect((await entityOf(api, entityId)).accessLayers.geographic).toEqual(['Asia']);
  });

  test('gain and lose only layers that the caller holds, as a journey does', async () => {
    const entityId = await createEntity(api, company, { accessLayers: { geographic: ['Global', 'Asia'] } });
    for (const target of [await openDraft(api, entityId), await launch(api, entityId)]) {
      expect(refusalOf(await place(target, ['Global', 'Asia', 'Europe'], outsider))).toContain('"Europe"');
      expect(refusalOf(await place(target, ['Global'], outsider))).toContain('"Asia"');
      expect((await place(target, ['Asia'], outsider)).status).toBe(202);
    }
  });
});
