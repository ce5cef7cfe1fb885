import { createEntity, launch } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { enableGleif, external } from '../support/external-data.ts';
import { gleifStandIn, type Company } from '../support/gleif.ts';

const companies: Company[] = [
  { lei: 'CLOSED', name: 'Example Anvils Closed', status: 'INACTIVE', registration: 'RETIRED' },
  { lei: 'ERROR', name: 'Example Anvils Mistaken', registration: 'ANNULLED' },
  { lei: 'LIVE', name: 'Example Anvils', direct: 'HOLDING', ultimate: { reason: 'NO_LEI' } },
  { lei: 'FRENCH', name: 'Example Anvils SARL', country: 'FR' },
  { lei: 'HOLDING', name: 'Example Holding', registration: 'LAPSED', direct: { reason: 'NON_PUBLIC' } },
  ...Array.from({ length: 60 }, (_, n) => ({ lei: `MANY${n}`, name: `Example Many ${n}` })),
].map((each: any) => ({
  ...each,
  ...(typeof each.direct === 'string' && { direct: leiOf(each.direct) }),
  lei: leiOf(each.lei),
}));

function leiOf(word: string) {
  return `${word.padEnd(18, 'X')}00`;
}

let api: Client;
let gleif: Awaited<ReturnType<typeof gleifStandIn>>;
let journeyId: string;
const search = (searchCriteria: object) => external(api, 'search', { journeyId, searchCriteria });
const namesFound = async (criteria: object) =>
  (await search(criteria)).results.map(({ fullName }) => fullName);
const imported = (word: string) =>
  external(api, 'import', { journeyId, providerId: 'gleif', externalId: leiOf(word) });

beforeAll(async () => {
  [api, gleif] = await Promise.all([newTenant(), gleifStandIn(companies)]);
  await enableGleif(api, gleif.url);
  journeyId = (await launch(api, await createEntity(api))).id;
});
afterAll(() => gleif.stop());

test('live records come first, and the others say what is wrong with them', async () => {
  const { results } = await search({ legalEntityName: 'Anvils', country: 'Ireland' });
  expect(results.map(({ fullName, notice }) => [fullName, notice])).toEqual([
    ['Example Anvils', null],
    ['Example Anvils Closed', expect.stringMatching(/inactive.*retired/)],
    ['Example Anvils Mistaken', expect.stringContaining('annulled')],
  ]);
  expect((await imported('ERROR')).warnings).toContainEqual(expect.stringMatching(/Mistaken.*annulled/));
});

test('a search keeps to its country unless nothing is found there, and says how many records there are', async () => {
  expect(await namesFound({ legalEntityName: 'Anvils', country: 'France' })).toEqual(['Example Anvils SARL']);
  expect(await namesFound({ legalEntityName: 'Anvils', country: 'Japan' })).toHaveLength(4);
  expect(await namesFound({ legalEntityName: 'Anvils', country: 'Atlantis' })).toHaveLength(4);
  const { results, providers } = await search({ legalEntityName: 'Many' });
  expect([results.length, providers]).toMatchObject([50, [{ total: 60 }]]);
});

test('an import waits out a rate limit, and warns of each parent that GLEIF does not name', async () => {
  gleif.state.throttleNext = true;
  const { status, parties, warnings } = await imported('LIVE');
  expect([status, parties.length, gleif.state.tooEarly]).toEqual(['Completed', 1, 0]);
  expect(warnings.slice(0, 3)).toEqual([
    expect.stringMatching(/Example Holding.*lapsed/),
    expect.stringMatching(/Example Holding.*direct parent: the company withholds it/),
    expect.stringMatching(/Example Anvils.*ultimate parent: the parent has no LEI/),
  ]);
});
