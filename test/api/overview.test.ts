import { lifeCycleStatuses } from '../../domain/journeys/life-cycle.ts';
import { eventually } from '../support/anteroom.ts';
import { company, createEntity, launch, manual, publish, service, stage, when } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { named, screen } from '../support/screening.ts';

let api: Client;
/** Holds none of the layers of the client "Hidden". */
let outsider: Client;
let rated: Awaited<ReturnType<typeof launch>>;
let hiddenId: string;

const clientNamed = (legalEntityName: string, values = {}, more = {}) =>
  createEntity(api, { ...company, legalEntityName, ...values }, more);
const namesAt = async (path: string, caller = api) =>
  (await caller.get(`/api/v1/${path}`)).items.map((item: any) => item.name ?? item.entityName);
const counts = (rows: any[], key: string) =>
  Object.fromEntries(rows.filter(({ count }) => count > 0).map((row) => [row[key], row.count]));

beforeAll(async () => {
  api = await newTenant();
  outsider = await newClient(api, ['fenx.all'], {});
  const schema = (type: string, tasks: object[], committedHours = 0) =>
    publish(api, 'journeySchema', {
      name: type,
      type,
      stages: [stage(`${type} Stage`, tasks)],
      serviceLevelAgreement: { committedHours },
    });
  await schema(
    'Quick Onboarding',
    ['calculateRisk', 'verifyEntity', 'evaluateReviewDates'].map((name) => service(name)),
  );
  await schema('Quick Offboarding', [service('offboardEntity')]);
  await schema('Late Onboarding', [manual('Call')], 0.00001);
  await schema('Slow Review', [manual('Look')], 72);
  await schema('Slow Offboarding', [manual('Close')]);
  await schema('Chore', [manual('Tidy')], 2);

  const onboarded = async (name: string, values = {}, more = {}) => {
    const journey = await launch(api, await clientNamed(name, values, more), 'Quick Onboarding');
    await journey.reaches('Done');
    return journey;
  };
  const gambling = { industrySector: 'Leisure', mainActivity: 'Gambling' };
  const [first, reviewed, gone, hidden] = await Promise.all([
    onboarded('Anvils', gambling),
    onboarded('Bells'),
    onboarded('Candles'),
    onboarded('Hidden', gambling, { accessLayers: { geographic: ['Vault'] } }),
  ]);
  [rated, hiddenId] = [first, hidden.entityId];
  await launch(api, reviewed.entityId, 'Slow Review');
  await (await launch(api, gone.entityId, 'Quick Offboarding')).reaches('Done');
  await launch(api, await clientNamed('Drums'), 'Late Onboarding');
  const paused = await launch(api, await clientNamed('Easels'), 'Slow Offboarding');
  await api.put(`${paused.path}/pause`, { reason: 'Waiting' });
  await launch(api, hiddenId, 'Chore');
  await createEntity(api, { legalEntityName: 'Flutes' }, { targetEntity: 'Related Party' });
  await eventually(async () => (await namesAt('journeys?deadline=Overdue')).length > 0);
});

test('each status filter finds exactly the entities that show that status', async () => {
  const { items } = await api.get('/api/v1/entities');
  expect(items.map(({ status }: any) => status).sort()).toEqual([...lifeCycleStatuses].sort());
  for (const { name, status } of items) expect(await namesAt(`entities?status=${status}`)).toEqual([name]);
});

test('entities are filtered, searched and paged', async () => {
  expect(await namesAt('entities?riskCategory=High')).toEqual(['Anvils', 'Hidden']);
  expect(await namesAt('entities?unrated=true&role=Client')).toEqual(['Drums', 'Easels']);
  expect(await namesAt('entities?role=Related Party')).toEqual(['Flutes']);
  expect(await namesAt('entities?name=cand')).toEqual(['Candles']);
  expect(await namesAt('entities?name=cand&current=true')).toEqual([]);
  expect(await namesAt('entities?name=***')).toEqual([]);
  expect(await api.get('/api/v1/entities?from=1&size=1')).toMatchObject({
    items: [{ name: 'Bells' }],
    hasMore: true,
  });
  expect((await api.get('/api/v1/entities?from=6&size=1')).hasMore).toBe(false);
});

test('each count of journeys is the length of its list', async () => {
  const { total, stages, deadlines } = await api.get('/api/v1/dashboard/journeys');
  expect(counts(deadlines, 'deadline')).toEqual({ Overdue: 1, WithinDay: 1, WithinWeek: 1, Paused: 1 });
  expect(await namesAt('journeys?status=Open')).toEqual(['Hidden', 'Easels', 'Drums', 'Bells']);
  expect([total, stages.length]).toEqual([4, 4]);
  for (const { stage: name, count } of stages)
    expect(await namesAt(`journeys?stage=${name}`)).toHaveLength(count);
  for (const { deadline, count } of deadlines)
    expect(await namesAt(`journeys?deadline=${deadline}`)).toHaveLength(count);
});

test('risk and reviews are counted without those who are offboarded', async () => {
  expect(await api.get('/api/v1/dashboard/risk')).toEqual([
    { riskCategory: 'Low', count: 1 },
    { riskCategory: 'High', count: 2 },
    { riskCategory: null, count: 2 },
  ]);
  expect(counts(await api.get('/api/v1/dashboard/reviews'), 'due')).toEqual({ WithinYear: 2, Later: 1 });
  expect((await namesAt('reviews?due=WithinYear')).sort()).toEqual(['Anvils', 'Hidden']);
  expect(await namesAt('reviews?due=Overdue')).toEqual([]);
});

test('no list or count holds what is outside the caller’s layers', async () => {
  await loadList(api, 'fictional', 'name,category\nZorblat Munitions,Sanctions');
  const batch = await screen(
    api,
    [rated.entityId, hiddenId].map((legalEntityId) => named('Zorblat Munitions', { legalEntityId })),
  );
  expect(await api.get('/api/v1/dashboard/matches')).toEqual([{ category: 'Sanctions', count: 2 }]);
  expect(await outsider.get('/api/v1/dashboard/matches')).toEqual([{ category: 'Sanctions', count: 1 }]);
  await batch.resolveAll('No Match');
  expect(await api.get('/api/v1/dashboard/matches')).toEqual([]);

  for (const path of ['entities', 'entities?name=hidden', 'journeys', 'reviews']) {
    expect(await namesAt(path)).toContain('Hidden');
    expect(await namesAt(path, outsider)).not.toContain('Hidden');
  }
  expect((await outsider.get('/api/v1/dashboard/journeys')).total).toBe(3);
  expect(counts(await outsider.get('/api/v1/dashboard/risk'), 'riskCategory').High).toBe(1);
  expect(counts(await outsider.get('/api/v1/dashboard/reviews'), 'due').WithinYear).toBe(1);
  expect((await outsider.call('GET', `/api/v1/journey-types?entityId=${hiddenId}`)).status).toBe(404);
});

test('names need the permission for client data, and statuses that for journeys', async () => {
  const blind = await newClient(api, ['fenx.journey.read', 'fenx.review.read']);
  expect(new Set(await namesAt('journeys', blind))).toEqual(new Set([null]));
  expect((await blind.get('/api/v1/reviews')).items[0]).toMatchObject({
    entityName: null,
    riskCategory: null,
  });
  const reader = await newClient(api, ['fenx.entitydata.read']);
  expect((await reader.get('/api/v1/entities')).items[0].status).toBeNull();
  expect((await reader.call('GET', '/api/v1/entities?status=Compliant')).status).toBe(403);
});

test('the types of journey for an entity name the controls that block them', async () => {
  const conditions = [when('mainActivity', 'equal', 'Gambling')];
  await api.post('/journeycommand/api/journey-launch-controls', {
    journeyType: 'Chore',
    name: 'No games',
    conditions,
  });
  const types = await api.get(`/api/v1/journey-types?entityId=${rated.entityId}`);
  expect(types.filter(({ blockedBy }: any) => blockedBy.length > 0)).toMatchObject([
    { journeyType: 'Chore', blockedBy: [{ name: 'No games' }] },
  ]);
});

test('a record’s risk is explained by its factors', async () => {
  const { calculated, assessment, thresholds } = await api.get(`/api/v1/entities/${rated.entityId}/risk`);
  expect(calculated).toEqual({ category: 'High', level: 8, reviewPeriod: 12 });
  expect(thresholds.map(({ name }: any) => name)).toEqual(['Low', 'Medium', 'High']);
  expect(assessment.riskFactorGroupAssessments[2].riskFactorAssessments[0].inputs).toEqual([
    { value: 'Gambling', riskLevel: 8 },
  ]);
  const { items } = await api.get('/api/v1/entities?unrated=true');
  expect(await api.get(`/api/v1/entities/${items[0].id}/risk`)).toMatchObject({
    calculated: null,
    assessment: null,
  });
});

test('a book’s columns are read though none is known, and its rejected rows are listed', async () => {
  const file = Buffer.from('Firm,Seat\nGongs,Ireland\nHarps,Atlantis\n');
  const post = (path: string) =>
    api.send('POST', `/api/v1/imports${path}`, file, { 'Content-Type': 'text/csv' });
  const { columns, fields } = (await post('/columns?type=Company')).data;
  expect(columns).toEqual([
    { column: 'Firm', datakey: null, samples: ['Gongs', 'Harps'] },
    { column: 'Seat', datakey: null, samples: ['Ireland', 'Atlantis'] },
  ]);
  expect(fields).toContainEqual({ datakey: 'country', name: 'Country' });
  const { id } = (await post('?type=Company&map=Firm=legalEntityName&map=Seat=country&dryRun=true')).data;
  await eventually(async () => (await api.get(`/api/v1/imports/${id}`)).status === 'Completed');
  expect(await api.get(`/api/v1/imports/${id}/problems`)).toEqual([
    { row: 3, start: 'Harps, Atlantis', problem: expect.stringContaining('Atlantis') },
  ]);
});
