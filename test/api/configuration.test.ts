import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import {
  draftConfiguration,
  eventsOf,
  field,
  kinds,
  manual,
  publish,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

type Kind = keyof typeof kinds;
let api: Client;
let lookups: object;
beforeAll(async () => {
  api = await newTenant();
  const lookup = (lookupName: string) => publish(api, 'lookup', { lookupName, values: ['one', 'two'] });
  lookups = { parentLookupId: await lookup('Parent'), childLookupId: await lookup('Child') };
});

/** The content of each kind, with a word in it by which versions are told apart. */
const contents: Record<Kind, (word: string) => object> = {
  lookup: (word) => ({ values: [word] }),
  link: (word) => ({ ...lookups, properties: { one: { childValues: [word] } } }),
  dataGroup: (word) => ({ dataGroupFields: [{ name: word, dataField: { propertyName: word } }] }),
  policy: (word) => ({
    jurisdiction: 'Mars',
    conditions: [when('legalEntityName', 'equal', 'Mars')],
    requirements: [field(word)],
  }),
  productPolicy: (word) => ({ jurisdiction: 'Mars', requirements: [field(word)] }),
  dealPolicy: (word) => ({ requirements: [field(word)] }),
  riskModel: (word) => ({ riskFactorGroups: [{ name: word, riskFactors: [{ name: word }] }] }),
  riskConfiguration: (word) => ({ collections: [{ name: word }] }),
  thresholdModel: (word) => ({ thresholds: [{ name: word, minimumValue: 0, maximumValue: 1 }] }),
  reviewRule: (word) => ({ journeyType: word, launchJourneyIn: 12 }),
  journeySchema: (word) => ({ type: 'Test', stages: [stage('S', [manual(word)])] }),
};

describe.each(Object.keys(kinds) as Kind[])('%s', (kind) => {
  const { command, query, id: idName } = kinds[kind];
  const content = contents[kind];
  const named = (name: string = randomUUID()) => ({ [kind === 'lookup' ? 'lookupName' : 'name']: name });
  const create = (more = {}) => draftConfiguration(api, kind, { ...named(), ...content('one'), ...more });
  const next = (id: string, more = {}) => draftConfiguration(api, kind, { ...content('two'), ...more }, id);
  async function published() {
    const version = await create();
    await version.publish();
    return version;
  }
  const listed = async (id: string, suffix = '') =>
    (await api.get(query + suffix)).find((each: any) => each.id === id);
  const activeNumbers = async (id: string) =>
    (await listed(id, '/active'))?.versions.map((each: any) => each.versionNumber) ?? [];
  const wrongStatus = ['versionNumber: WRONG_STATUS'];

  test('goes from draft to published, each step on record', async () => {
    const { id, path, created, read, submit } = await create();
    expect(created).toMatchObject({ ...content('one'), versionNumber: 1, status: 'Draft' });
    await api.put(path, content('two'));
    expect(faultsOf(await api.call('PUT', `${path}/sign`, { decision: 'Approve' }))).toEqual(wrongStatus);
    expect((await submit()).status).toBe(202);
    expect([(await read()).status, await activeNumbers(id)]).toEqual(['Pending', []]);
    expect(faultsOf(await api.call('PUT', path, content('one')))).toEqual(wrongStatus);
    expect(await api.put(`${path}/sign`, { decision: 'Approve', comment: 'Fine' })).toMatchObject({
      [idName]: id,
      versionNumber: 1,
      status: 'Published',
    });
    expect(await read()).toMatchObject({
      ...content('two'),
      isActive: true,
      signees: [{ action: { comment: 'Fine' } }],
    });
    expect((await eventsOf(api, id)).map(({ eventType }) => eventType.split(':')[1])).toEqual([
      'draftcreated',
      'draftupdated',
      'submitted',
      'published',
    ]);
  });

  test('a rejected version can be mended and submitted again', async () => {
    const version = await create();
    await version.submit();
    expect((await api.put(`${version.path}/sign`, { decision: 'Reject' })).status).toBe('Rejected');
    expect(await activeNumbers(version.id)).toEqual([]);
    await api.put(version.path, content('two'));
    await version.publish();
    expect(await activeNumbers(version.id)).toEqual([1]);
  });

  test('a published version never changes', async () => {
    const { path, read, submit } = await published();
    const before = await read();
    const answers = [
      await api.call('PUT', path, content('two')),
      await api.call('DELETE', path),
      await submit(),
      await api.call('PUT', `${path}/sign`, { decision: 'Reject' }),
    ];
    expect(answers.map(faultsOf)).toEqual(answers.map(() => wrongStatus));
    expect(await read()).toEqual(before);
  });

  test('one draft is open at a time, and a deleted one makes room', async () => {
    const { id, path } = await published();
    const answers = await Promise.all([
      api.call('POST', `${command}/${id}`, {}),
      api.call('POST', `${path}/draft`),
    ]);
    const [opened, refused] = answers.sort((a, b) => a.status - b.status);
    expect(opened.data).toMatchObject({ ...content('one'), versionNumber: 2, status: 'Draft' });
    expect(faultsOf(refused)).toEqual(['versionNumber: DRAFT_OPEN']);
    await api.delete(`${command}/${id}/version/2`);
    expect((await api.get(`${query}/${id}/version/2`)).status).toBe('Deleted');
    expect((await next(id)).created.versionNumber).toBe(3);
  });

  test('one version is active at a time, and archiving it leaves none', async () => {
    const first = await published();
    const second = await next(first.id);
    expect(await api.get(`${query}/${first.id}`)).toMatchObject({ ...content('one'), versionNumber: 1 });
    expect(faultsOf(await api.call('PUT', `${second.path}/archive`))).toEqual(wrongStatus);
    await second.publish();
    expect(await activeNumbers(first.id)).toEqual([2]);
    expect(await first.read()).toMatchObject({ ...content('one'), isActive: false });
    await api.put(`${second.path}/archive`);
    expect([(await second.read()).status, await activeNumbers(first.id)]).toEqual(['Archived', []]);
  });

  test('a version waits for its effectiveFrom', async () => {
    const { id } = await published();
    await (await next(id, { effectiveFrom: '2999-01-01T00:00:00Z' })).publish();
    expect(await activeNumbers(id)).toEqual([1]);
  });

  test('a clone is the first draft of another, under a name of its own', async () => {
    const { id, path } = await published();
    const name = named();
    const clone = await api.post(`${path}/clone`, name);
    expect(clone).toMatchObject({ ...name, ...content('one'), versionNumber: 1, status: 'Draft' });
    expect(clone[idName]).not.toBe(id);
    expect(faultsOf(await api.call('POST', `${path}/clone`, name))).toEqual(['name: NAME_TAKEN']);
  });

  test('the list has every version, and the lite list leaves the content out', async () => {
    const { id } = await published();
    await next(id);
    expect((await listed(id)).versions).toMatchObject([
      { ...content('one'), isActive: true },
      { ...content('two'), status: 'Draft' },
    ]);
    const { versions } = await listed(id, '/lite');
    expect(versions).toMatchObject([{ versionNumber: 1 }, { versionNumber: 2 }]);
    expect(versions[0]).not.toHaveProperty(Object.keys(content('one')).at(-1)!);
  });

  test('deleting it whole takes it off the lists and frees its name', async () => {
    const name = named();
    const version = await create(name);
    await version.publish();
    await api.delete(`${command}/${version.id}`);
    expect([await listed(version.id), (await api.call('GET', `${query}/${version.id}`)).status]).toEqual([
      undefined,
      404,
    ]);
    expect((await create(name)).created.status).toBe('Draft');
  });

  test('what GET returns can be PUT back unchanged, but only once', async () => {
    const { path, read } = await create({ notes: 'A note' });
    const shown = await read();
    await api.put(path, shown);
    expect(await read()).toEqual({ ...shown, version: shown.version + 1 });
    expect((await api.call('PUT', path, shown)).status).toBe(409);
  });

  test('what GET returns can open the next draft', async () => {
    const { id, read } = await published();
    await publish(api, kind, await read(), id);
    expect(await api.get(`${query}/${id}`)).toMatchObject({ ...content('one'), versionNumber: 2 });
  });
});

test('a version takes effect when its time comes, with no further call', async () => {
  const effectiveFrom = new Date(Date.now() + 1_500).toISOString();
  await publish(api, 'policy', { name: 'Later', jurisdiction: 'Later', effectiveFrom });
  await eventually(async () => (await api.get(`${kinds.policy.query}/jurisdictions`)).includes('Later'));
  expect(Date.now()).toBeGreaterThanOrEqual(Date.parse(effectiveFrom));
});
