import { entityOf, launch } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';
import { ASSOCIATIONS, holds, newCompany, newIndividual, ownersOf } from '../support/ownership.ts';
import { addProduct } from '../support/products.ts';
import { batchOfJourney, withList } from '../support/screening.ts';

test('the baseline takes a three-level structure through parties, documents, a product and screening', async () => {
  const api = await withList(await newTenant());
  const journey = await launch(api, await newCompany(api, 'Example Anvils Ltd'), 'Client Onboarding');
  const { entityId, id: journeyId } = journey;
  const [parent, grandparent] = [
    await newCompany(api, 'Example Holdings'),
    await newCompany(api, 'Example Group'),
  ];
  const [ada, bo] = [await newIndividual(api, 'Ada'), await newIndividual(api, 'Bo')];
  await holds(api, parent, 80, entityId, { journeyId });
  await holds(api, bo, 20, entityId, { journeyId });
  await holds(api, grandparent, 100, parent, { journeyId });
  await holds(api, ada, 100, grandparent, { journeyId });
  await api.post(ASSOCIATIONS, { sourceId: bo, targetId: entityId, type: 'Director', journeyId });
  const product = await addProduct(api, journey);

  await expect(journey.finish()).rejects.toThrow(new RegExp(`relatedParties.${ada}.photoIdentification`));
  await supplyDocuments(api, journeyId, ada);
  await journey.complete('Related Parties');
  expect((await journey.complete('Documents')).status).toBe(400);
  expect(await ownersOf(api, entityId)).toEqual({});
  await journey.finish();

  expect((await entityOf(api, entityId)).version).toBe(1);
  expect(await ownersOf(api, entityId)).toEqual({ 'Ada Example': 80 });
  expect((await product.record()).lifecycleStatus).toBe('Onboarded');
  expect(await (await batchOfJourney(api, journeyId)).read()).toMatchObject({
    status: 'Closed',
    totalEntities: 5,
  });
});
