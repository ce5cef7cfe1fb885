import { readdirSync, readFileSync } from 'node:fs';
import { readOfac } from '../../adapters/lists/ofac.ts';
import { createEntity } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { named, reviewsOf, runOngoing, screen } from '../support/screening.ts';
import { publicFile } from './public-data.ts';

const filesOf = (edition: string) =>
  readdirSync(publicFile(`ofac/${edition}`)).map((name) => ({
    name,
    bytes: readFileSync(publicFile(`ofac/${edition}/${name}`)),
  }));

test('going from OFAC 2019 to 2021 opens a journey for exactly the clients newly matched', async () => {
  const api = await newTenant();
  const [before, after] = [filesOf('2019-01'), filesOf('2021-07')];
  const load = (files) =>
    loadList(api, 'ofac', Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
  const [old, current] = [before, after].map(
    (files) => new Map(readOfac(files).map((entry) => [entry.id, entry])),
  ) as [Map<string, any>, Map<string, any>];
  const some = (entries, holds) =>
    [...entries.values()]
      .filter((entry) => entry.type === 'Organisation' && holds(entry))
      .filter((_, n) => n % 7 === 0)
      .slice(0, 20);
  const added = some(current, ({ id }) => !old.has(id));
  const kept = some(old, (entry) => JSON.stringify(entry) === JSON.stringify(current.get(entry.id)));
  const removed = some(old, ({ id }) => !current.has(id));
  const names = [
    ...[...added, ...kept, ...removed].map((entry) => entry.names[0].name),
    ...Array.from({ length: 20 }, (_, n) => `Example Kites ${n}`),
  ];

  await load(before);
  const book = [];
  for (const name of names)
    book.push(
      named(name, { legalEntityId: await createEntity(api, { legalEntityName: name, country: 'Ireland' }) }),
    );
  await screen(api, book);
  await load(after);
  await runOngoing(api);
  expect((await runOngoing(api)).batches).toBe(0);

  // What a search of the whole new list finds, among the entries that differ from the old one.
  const isNews = ({ externalId }) =>
    JSON.stringify(old.get(externalId)) !== JSON.stringify(current.get(externalId));
  const [expected, opened] = [[], []] as number[][];
  for (const { searchCriteria, legalEntityId } of book as any[]) {
    expected!.push(
      Number((await api.post('/api/v1/screening/search', { searchCriteria })).matches.some(isNews)),
    );
    opened!.push((await reviewsOf(api, legalEntityId)).length);
  }
  expect(opened).toEqual(expected);
  expect([opened!.slice(0, 20), opened!.slice(-20)]).toEqual([Array(20).fill(1), Array(20).fill(0)]);
});
