import { createEntity, launch, manual, publish, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany } from '../support/ownership.ts';
import { batchOfJourney, named, reviewsOf, runOngoing, screen } from '../support/screening.ts';

let api: Client;
let type: string;

const list = (remarks: string) =>
  loadList(api, 'fictional', `id,name,remarks\n1,Zorblat Munitions,\n2,Wimblethorp Drones,${remarks}`);
const screenOnce = (legalEntityId: string, name: string) => screen(api, [named(name, { legalEntityId })]);
const cancel = (journey) =>
  api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });
const newOwner = (name: string) =>
  createEntity(api, { legalEntityName: name }, { targetEntity: 'Related Party' });

async function reviewsAfterRun(id: string) {
  await runOngoing(api);
  return reviewsOf(api, id);
}

async function screenedJourney(entityId: string) {
  const journey = await launch(api, entityId, type);
  await journey.taskReaches('Sign', 'In Progress');
  return journey;
}

beforeAll(async () => {
  api = await newTenant();
  await list('Old');
  type = await publishJourney(api, [
    stage('Only', [service('initiateScreening'), manual('Sign'), service('verifyEntity')]),
  ]);
});

test("a reversed decision waits while the client's journey has the match, and outlasts that journey", async () => {
  const [client, owner] = [await newCompany(api, 'Example Anvils'), await newOwner('Zorblat Munitions')];
  await holds(api, owner, 60, client);
  const [review] = await reviewsAfterRun(client);
  const journey = await screenedJourney(client);
  await (await batchOfJourney(api, review.id)).resolveAll('Match');

  await (await screenOnce(owner, 'Zorblat Munitions')).resolveAll('No Match');
  expect(await reviewsAfterRun(client)).toHaveLength(1);
  await cancel(journey);
  expect(await reviewsAfterRun(client)).toHaveLength(2);
});

test('a cancelled journey opens no review for a match that a later review already has', async () => {
  const journey = await screenedJourney(await newCompany(api, 'Wimblethorp Drones'));
  await list('New');
  expect(await reviewsAfterRun(journey.entityId)).toHaveLength(1);
  await cancel(journey);
  expect(await reviewsAfterRun(journey.entityId)).toHaveLength(1);
});

test('a match that a second name has reopened is not cleared by a search for the first name alone', async () => {
  const owner = await newOwner('Zorblatt Munitons');
  await (await screenOnce(owner, 'Zorblatt Munitons')).resolveAll('No Match');
  await screenOnce(owner, 'Zorblat Munitions');
  await runOngoing(api);

  const client = await newCompany(api, 'Example Kites');
  await holds(api, owner, 60, client);
  const batch = await batchOfJourney(api, (await screenedJourney(client)).id);
  expect(await batch.matches()).toMatchObject([{ status: 'Unresolved', changes: [{ field: 'name' }] }]);
  const current = async () => (await api.get(`/api/v1/entities/${client}/screening/matches`)).items;
  expect(await current()).toMatchObject([{ status: 'Unresolved' }]);
  await batch.resolveAll('No Match');
  expect(await current()).toMatchObject([{ status: 'No Match' }]);
});

test('an open review does not keep an offboarded client live after its return is cancelled', async () => {
  const client = await newCompany(api, 'Example Gliders');
  await (
    await launch(api, client, await publishJourney(api, [stage('Only', [service('offboardEntity')])]))
  ).reaches('Done');
  const stages = [stage('Only', [manual('Sign')])];
  await publish(api, 'journeySchema', { name: 'Second Onboarding', type: 'Second Onboarding', stages });
  const onboarding = await launch(api, client, 'Second Onboarding');
  await holds(api, await newOwner('Zorblat Munitions'), 30, client);
  expect(await reviewsAfterRun(client)).toHaveLength(1);

  await cancel(onboarding);
  await holds(api, await newOwner('Wimblethorp Drones'), 30, client);
  expect(await reviewsAfterRun(client)).toHaveLength(1);
});
