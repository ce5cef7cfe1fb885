import { randomUUID } from 'node:crypto';
import { draftConfiguration, field, kinds, manual, publish, service, stage, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

type Kind = keyof typeof kinds;
let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const identity = () => ({ name: randomUUID(), jurisdiction: 'Mars', type: 'Test' });

test.each<Kind>(['lookup', 'policy', 'journeySchema'])(
  'every %s of the baseline can be PUT back unchanged',
  async (kind) => {
    const families = await api.get(kinds[kind].query);
    expect(families).not.toEqual([]);
    for (const { id } of families) {
      const draft = await draftConfiguration(api, kind, {}, id);
      const shown = await draft.read();
      await api.put(draft.path, shown);
      expect(await draft.read()).toEqual({ ...shown, version: shown.version + 1 });
    }
  },
);

const conditions = [when('country', 'resembles', 'France')];
test.each<[string, Kind, object]>([
  ['a policy', 'policy', { conditions }],
  ['a requirement', 'policy', { requirements: [field('a', 'text', { conditions })] }],
  ['a nested group', 'policy', { conditions: [{ logicalOperation: 'OR', operands: conditions }] }],
  ['a data group field', 'dataGroup', { dataGroupFields: [field('a', 'text', { conditions })] }],
  ['a journey schema', 'journeySchema', { conditions }],
  ['a task', 'journeySchema', { stages: [stage('S', [manual('A', { conditions })])] }],
])('an unknown operator in %s is refused on save', async (_place, kind, content) => {
  const { path } = await draftConfiguration(api, kind, identity());
  for (const answer of [
    await api.call('POST', kinds[kind].command, { ...identity(), ...content }),
    await api.call('PUT', path, content),
  ]) {
    expect(faultsOf(answer)).toEqual([expect.stringMatching(/\.operation: /)]);
    expect(answer.data[0].errorMessage).toContain('resembles');
  }
});

test('an empty list takes conditions and requirements away', async () => {
  const draft = await draftConfiguration(api, 'policy', {
    ...identity(),
    conditions: [when('a', 'isDefined')],
    requirements: [field('a')],
  });
  await api.put(draft.path, { conditions: [], requirements: [] });
  expect(await draft.read()).toMatchObject({ conditions: [], requirements: [] });
});

test.each<[string, Kind, object, string]>([
  ['has no task', 'journeySchema', { stages: [] }, 'INVALID_SCHEMA'],
  [
    'names an unknown service',
    'journeySchema',
    { stages: [stage('S', [service('makeTea')])] },
    'INVALID_SCHEMA',
  ],
  [
    'waits in a circle',
    'journeySchema',
    { stages: [stage('S', [manual('A', { completeAfter: ['B'] }), manual('B')])] },
    'CYCLE',
  ],
  [
    'uses an unknown lookup',
    'policy',
    { requirements: [field('a', 'select', { dataField: { propertyTypeId: randomUUID() } })] },
    'UNKNOWN_REFERENCE',
  ],
])('a draft that %s can be saved but not submitted', async (_fault, kind, content, code) => {
  const draft = await draftConfiguration(api, kind, { ...identity(), ...content });
  expect(faultsOf(await draft.submit())).toEqual([expect.stringContaining(code)]);
  expect((await draft.read()).status).toBe('Draft');
});

test('a lookup that an active policy uses cannot be retired', async () => {
  const propertyTypeId = await publish(api, 'lookup', { lookupName: 'Colour', values: ['Red'] });
  await publish(api, 'policy', {
    ...identity(),
    requirements: [field('colour', 'select', { dataField: { propertyTypeId } })],
  });
  const path = `${kinds.lookup.command}/${propertyTypeId}`;
  expect(faultsOf(await api.call('PUT', `${path}/version/1/archive`))).toEqual(['versionNumber: IN_USE']);
  expect(faultsOf(await api.call('DELETE', path))).toEqual(['versionNumber: IN_USE']);
});

test('single requirements are added, replaced and deleted in a draft, and not after it is published', async () => {
  const draft = await draftConfiguration(api, 'policy', identity());
  const path = `${draft.path}/field`;
  const [kept, dropped] = [await api.post(path, field('kept')), await api.post(path, field('dropped'))];
  await api.put(path, { ...kept, name: 'Renamed' });
  await api.delete(`${path}/${dropped.id}`);
  await draft.publish();
  expect(faultsOf(await api.call('POST', path, field('late')))).toEqual(['versionNumber: WRONG_STATUS']);
  expect((await draft.read()).requirements).toMatchObject([{ id: kept.id, name: 'Renamed' }]);
});
