import { eventsOf, launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { drainUntil, echoesOf } from '../support/echoes.ts';
import { ASSOCIATIONS, associationsOf, holds, newCompany } from '../support/ownership.ts';

const V2 = '/associationcommand/api/v2/association';

let api: Client;
let fenx: Client;
let journeyType: string;

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  journeyType = await publishJourney(api, [stage('Only', [manual('Work'), service('verifyRelatedParties')])]);
});

async function start() {
  const [targetId, sourceId, otherId] = [
    await newCompany(api, 'Held'),
    await newCompany(api, 'Holder'),
    await newCompany(api, 'Other'),
  ];
  const journey = await launch(api, targetId, journeyType);
  return {
    journey,
    journeyId: journey.id,
    targetId,
    sourceId,
    otherId,
    shares: async (seenIn?: typeof journey) =>
      (await associationsOf(api, targetId, seenIn)).map((each: any) => each.ownershipPercentage).sort(),
    conflicts: (by: Client) =>
      by.get(`/associationquery/api/association/root/${targetId}/journey/${journey.id}/conflicts`),
  };
}

test('several associations are added at once, and one that is refused stops no other', async () => {
  const { journey, journeyId, targetId, sourceId, otherId, shares } = await start();
  const item = (requestId: string, source: string, ownershipPercentage: number, more = {}) => ({
    requestId,
    association: { sourceId: source, targetId, type: 'Shareholder', journeyId, ownershipPercentage, ...more },
  });
  const create = (...associations: object[]) =>
    fenx.call('POST', `${V2}/createAssociations`, { associations });
  expect(faultsOf(await create(item('a', sourceId, 1), item('b', otherId, 1, { journeyId: null })))).toEqual([
    'associations: INVALID_VALUE',
  ]);

  const { associationsResults: results } = (
    await create(item('a', sourceId, 60), item('b', otherId, 50), { requestId: 'c' }, item('d', otherId, 40))
  ).data;
  expect(results.map(({ requestId, isSuccess, messages }: any) => [requestId, isSuccess, messages])).toEqual([
    ['a', true, []],
    ['b', false, [expect.stringContaining('110%')]],
    ['c', false, [expect.stringContaining('required')]],
    ['d', true, []],
  ]);
  expect(results[0].association).toMatchObject({ id: results[0].id, isVerified: false });
  expect([await shares(), await shares(journey)]).toEqual([[], [40, 60]]);
});

test("one association is verified ahead of its journey, if it fits without the journey's other changes", async () => {
  const { journey, journeyId, targetId, sourceId, otherId, shares } = await start();
  const old = (await holds(api, sourceId, 70, targetId)).data.id;
  await api.put(`${ASSOCIATIONS}/${old}`, { journeyId, ownershipPercentage: 20 });
  const added = (await holds(api, otherId, 80, targetId, { journeyId })).data.id;
  const verify = (path: string, by = fenx) => by.call('PUT', `${V2}/verify/${path}`);

  expect((await verify(added, await newClient(api, ['fenx.association.write']))).status).toBe(403);
  expect(faultsOf(await verify(added))).toEqual(['ownershipPercentage: OVER_100']);
  expect(faultsOf(await verify(old))).toEqual(['associationId: ALREADY_VERIFIED']);
  expect((await verify(`${old}/journeyId/${journeyId}`)).status).toBe(202);
  expect(faultsOf(await verify(`${old}/journeyId/${journeyId}`))).toEqual(['journeyId: NO_CHANGE']);
  expect(await shares()).toEqual([20]);
  expect((await verify(added)).status).toBe(202);
  await journey.finish();
  expect(await shares()).toEqual([20, 80]);
  expect((await eventsOf(api, added)).map(({ eventType }) => eventType)).toEqual([
    'association:associationcreated',
    'association:associationverified',
  ]);
});

test('a conflict is resolved by saving the merged association', async () => {
  const { journey, journeyId, targetId, sourceId, shares, conflicts } = await start();
  const { id } = (await holds(api, sourceId, 10, targetId)).data;
  await api.put(`${ASSOCIATIONS}/${id}`, { journeyId, ownershipPercentage: 20 });
  await api.put(`${ASSOCIATIONS}/${id}`, { ownershipPercentage: 30 });
  expect(faultsOf(await fenx.call('PUT', `${V2}/verify/${id}/journeyId/${journeyId}`))).toEqual([
    `associations.${id}: CONFLICT`,
  ]);

  const [{ unverifiedAssociation }] = await conflicts(fenx);
  const mergeResult = { ...unverifiedAssociation, ownershipPercentage: 25 };
  expect((await fenx.put(`${V2}/resolveConflict/${id}`, { mergeResult })).mergeResult).toMatchObject(
    mergeResult,
  );
  expect([await conflicts(fenx), await shares()]).toEqual([[], [30]]);
  await journey.finish();
  expect(await shares()).toEqual([25]);
});

test('an addition that duplicates a verified association is a conflict, whose resolution removes it', async () => {
  const { journey, journeyId, targetId, sourceId, otherId, shares, conflicts } = await start();
  const added = (await holds(api, sourceId, 20, targetId, { journeyId })).data.id;
  const kept = (await holds(api, sourceId, 10, targetId)).data.id;
  const unrelated = (await holds(api, otherId, 50, targetId)).data.id;
  expect(await conflicts(api)).toEqual([]);
  expect(await conflicts(fenx)).toMatchObject([
    { verifiedAssociation: { id: kept }, unverifiedAssociation: { id: added } },
  ]);

  const resolve = (invalidAssociation: string, ownershipPercentage: number) =>
    fenx.call('PUT', `${V2}/resolveConflict/${kept}`, {
      mergeResult: { journeyId, ownershipPercentage },
      invalidAssociation,
    });
  expect(faultsOf(await resolve(unrelated, 15))).toEqual(['invalidAssociation: INVALID_VALUE']);
  expect(faultsOf(await resolve(added, 90))).toEqual(['ownershipPercentage: OVER_100']);
  expect(await shares(journey)).toEqual([10, 20, 50]);
  expect((await resolve(added, 15)).data.invalidAssociation).toBe(added);
  await journey.finish();
  expect(await shares()).toEqual([15, 50]);
});

test("only a journey's removal of a verified association is announced as a soft deletion", async () => {
  const { journey, journeyId, targetId, sourceId, otherId, shares } = await start();
  const verified = (await holds(api, sourceId, 10, targetId)).data.id;
  const added = (await holds(api, otherId, 10, targetId, { journeyId })).data.id;
  for (const id of [added, verified]) await fenx.delete(`${V2}/${id}/${journeyId}`);
  expect([await echoesOf(api, added), await echoesOf(api, verified)]).toEqual([
    [],
    ['associationsoftdeleted'],
  ]);
  const all = await drainUntil(api, 'association', ({ eventType }) => eventType.endsWith('softdeleted'));
  expect(all.at(-1).payload).toEqual({
    associationId: verified,
    entityId: targetId,
    journeyId,
    sourceId,
    type: 'Shareholder',
  });

  const restore = (data?: object) => fenx.call('PUT', `${V2}/${verified}/journeyId/${journeyId}`, data);
  expect(faultsOf(await restore({ properties: { unheardOf: 'x' } }))).toEqual([
    expect.stringContaining('unheardOf'),
  ]);
  expect(await shares(journey)).toEqual([]);
  expect((await restore()).status).toBe(202);
  expect(await shares(journey)).toEqual([10]);
});

test('published members that are not served are refused when they have a value', async () => {
  const { journeyId, targetId, sourceId } = await start();
  const add = (by: Client, more: object) => holds(by, sourceId, 1, targetId, { journeyId, ...more });
  expect(faultsOf(await add(fenx, { originalAssociations: [{ type: 'Director' }] }))).toEqual([
    'originalAssociations: NOT_SERVED',
  ]);
  expect(faultsOf(await add(fenx, { isVerified: true }))).toEqual(['isVerified: INVALID_VALUE']);
  expect((await add(api, { isVerified: true, originalAssociations: [] })).data.isVerified).toBe(false);
});
