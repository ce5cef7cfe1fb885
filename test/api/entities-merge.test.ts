import {
  collection,
  company,
  createEntity,
  entityOf,
  eventsOf,
  field,
  openDraft,
  properties,
  publish,
  rowsOf,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

const awkwardKeys = ['constructor', '__proto__', 'toString', 'snake_case'];
let api: Client;
let groupId: string;
beforeAll(async () => {
  api = await newTenant();
  groupId = await publish(api, 'dataGroup', {
    name: 'Address',
    dataGroupFields: ['city', ...awkwardKeys].map((key) => field(key)),
  });
  const addresses = field('addresses', 'dataGroup', { dataField: { propertyTypeId: groupId } });
  const requirements = [addresses, ...['extra', 'a', 'b', 'c', 'd', ...awkwardKeys].map((key) => field(key))];
  await publish(api, 'policy', { name: 'Extras', jurisdiction: 'Global', requirements });
});

/** A draft with `mine` saved in it, whose entity has since had `theirs` verified. */
async function overtaken(base: any, theirs: any, mine: any) {
  const id = await createEntity(api, base);
  const draft = await openDraft(api, id);
  await api.put(draft.path, { properties: properties(mine) });
  await verifyChange(api, id, theirs);
  const conflicts = (data = {}) => api.call('PUT', `${draft.path}/conflicts`, data);
  return { ...draft, entityId: id, conflicts, verified: async () => valuesOf(await entityOf(api, id)) };
}
const resolving = (values: Record<string, unknown>) => ({ dataConflictResolutions: properties(values) });

test('changes to different keys merge, and so do equal changes', async () => {
  const draft = await overtaken(
    { a: '0', b: '0', c: '0', d: '0' },
    { a: '1', c: '1', extra: 'x' },
    { b: '2', c: '1', d: '' },
  );
  expect((await draft.conflicts()).status).toBe(202);
  expect((await draft.verify()).status).toBe(202);
  expect(await draft.verified()).toEqual({ a: '1', b: '2', c: '1', extra: 'x' });
  expect((await entityOf(api, draft.entityId)).version).toBe(2);
});

test.each(['verify', 'conflicts'] as const)(
  '%s lists the keys changed on both sides, and changes nothing',
  async (call) => {
    const draft = await overtaken({ a: '0', b: '0' }, { a: '1', b: '1' }, { a: '2', b: '', c: '2' });
    const before = await draft.read();
    const { status, data } = await draft[call]();
    expect([status, data.entityVersion, Object.keys(data.dataConflicts)]).toEqual([409, 1, ['a', 'b']]);
    expect(data.dataConflicts).toMatchObject({
      a: { existingValue: { value: '1' }, newValue: { value: '2' } },
      b: { existingValue: { value: '1' }, newValue: { value: '' } },
    });
    expect([await draft.read(), await draft.verified()]).toEqual([before, { a: '1', b: '1' }]);
  },
);

describe.each(['verify', 'conflicts'] as const)('a resolution sent to %s', (call) => {
  test.each([['1'], ['2'], ['third'], [undefined]])('can choose %s', async (a) => {
    const draft = await overtaken({ a: '0' }, { a: '1', b: '1' }, { a: '2', c: '2' });
    expect((await draft[call](resolving({ a: a ?? '' }))).status).toBe(202);
    if (call === 'conflicts') expect((await draft.verify()).status).toBe(202);
    expect(await draft.verified()).toEqual({ a, b: '1', c: '2' });
  });

  test('is checked like a save, and must cover every conflict', async () => {
    const draft = await overtaken(company, { country: 'France', a: '1' }, { country: 'Spain', a: '2' });
    expect(faultsOf(await draft[call](resolving({ country: 'Atlantis', a: '1' })))).toEqual([
      'country: NOT_IN_LOOKUP',
    ]);
    expect(Object.keys((await draft[call](resolving({ a: '1' }))).data.dataConflicts)).toEqual(['country']);
  });
});

test('a resolution chosen against an older version settles nothing', async () => {
  const draft = await overtaken({ a: '0' }, { a: '1' }, { a: '2' });
  await verifyChange(api, draft.entityId, { a: '3' });
  const answer = await draft.conflicts({ entityVersion: 1, ...resolving({ a: '2' }) });
  expect([answer.status, answer.data.entityVersion]).toEqual([409, 2]);
});

test('pushChanges takes what was verified into the draft', async () => {
  const draft = await overtaken({}, { a: '1' }, { b: '2' });
  await draft.conflicts({ pushChanges: true });
  const read = await draft.read();
  expect([read.sourceEntityVersion, valuesOf(read)]).toEqual([1, { a: '1', b: '2' }]);
});

describe('a collection', () => {
  const cities = (rows: Record<string, string>) => ({
    addresses: collection(Object.fromEntries(Object.entries(rows).map(([id, city]) => [id, { city }]))),
  });

  test('merges row by row', async () => {
    const draft = await overtaken(
      cities({ r1: 'Cork', r2: 'Sligo' }),
      cities({ r1: 'Cobh', r2: 'Sligo', r3: 'Trim' }),
      cities({ r1: 'Cork', r4: 'Bray' }),
    );
    await draft.verify();
    const { addresses } = await draft.verified();
    expect(addresses).toMatchObject({
      type: 'Collection',
      discriminator: 'Collection',
      dataGroupId: groupId,
    });
    expect(rowsOf(addresses)).toEqual({ r1: { city: 'Cobh' }, r3: { city: 'Trim' }, r4: { city: 'Bray' } });
  });

  test.each([
    ['existingValue', 'Cobh'],
    ['newValue', 'Naas'],
  ])('keeps the new rows of both sides when %s settles a row', async (side, city) => {
    const draft = await overtaken(
      cities({ r1: 'Cork' }),
      cities({ r1: 'Cobh', r2: 'Trim' }),
      cities({ r1: 'Naas', r3: 'Bray' }),
    );
    const { dataConflicts } = (await draft.verify()).data;
    await draft.verify(resolving({ addresses: dataConflicts.addresses[side] }));
    expect(rowsOf((await draft.verified()).addresses)).toEqual({
      r1: { city },
      r2: { city: 'Trim' },
      r3: { city: 'Bray' },
    });
  });
});

test('a Custom property keeps its structure, and conflicts as a whole', async () => {
  const custom = (x: string, y: string) => ({
    extra: { type: 'Custom', customTypeId: 'point', properties: properties({ x, y }) },
  });
  const draft = await overtaken(custom('0', '0'), custom('1', '0'), custom('0', '2'));
  const { dataConflicts } = (await draft.verify()).data;
  await draft.verify(resolving({ extra: dataConflicts.extra.newValue }));
  expect(await draft.verified()).toMatchObject(custom('0', '2'));
});

test.each(awkwardKeys)('%s is an ordinary datakey and row id', async (key) => {
  const base = { [key]: '0', addresses: collection({ [key]: { [key]: 'cell' } }) };
  const draft = await overtaken(base, { [key]: '1' }, { [key]: '2' });
  expect(Object.keys((await draft.verify()).data.dataConflicts)).toEqual([key]);
  await draft.verify(resolving({ [key]: '3' }));
  const verified = await draft.verified();
  expect(Object.entries(verified)).toContainEqual([key, '3']);
  expect(JSON.stringify(rowsOf(verified.addresses))).toBe(`{"${key}":{"${key}":"cell"}}`);
  expect(Object.entries((await eventsOf(api, draft.id)).at(-1).afterValue)).toEqual([[key, '3']]);
});

describe('simultaneous verifications', () => {
  async function race(changes: Record<string, string>[]) {
    const id = await createEntity(api, {});
    const drafts = await Promise.all(changes.map(() => openDraft(api, id)));
    await Promise.all(drafts.map((draft, index) => draft.save(changes[index]!)));
    const answers = await Promise.all(drafts.map((draft) => draft.verify()));
    return { statuses: answers.map(({ status }) => status), entity: await entityOf(api, id) };
  }

  test('of different keys lose nothing', async () => {
    const { entity } = await race([{ a: '1' }, { b: '1' }, { c: '1' }, { d: '1' }]);
    expect([entity.version, valuesOf(entity)]).toEqual([4, { a: '1', b: '1', c: '1', d: '1' }]);
  });

  test('of one key have one winner', async () => {
    const { statuses, entity } = await race([{ a: '0' }, { a: '1' }, { a: '2' }]);
    expect(statuses.toSorted()).toEqual([202, 409, 409]);
    expect([entity.version, valuesOf(entity)]).toEqual([1, { a: String(statuses.indexOf(202)) }]);
  });

  test('of one draft count once', async () => {
    const id = await createEntity(api);
    const draft = await openDraft(api, id);
    const answers = await Promise.all([draft.verify(), draft.verify(), draft.verify()]);
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 400, 400]);
    expect((await entityOf(api, id)).version).toBe(1);
  });
});
