import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { fromParts, partsOf } from '../../../adapters/list-index/parts.ts';
import { buildIndex } from '../../../domain/matching/list-index.ts';
import { searchIndex } from '../../../domain/matching/search.ts';
import { MATCHER_VERSION } from '../../../domain/matching/version.ts';
import { entry } from '../../domain/matching/support.ts';

const MEGABYTE = 1024 * 1024;
const readerOf = (parts) => async (part) => parts[part] && Buffer.from(parts[part]);
const hashOf = (parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

test.each([0, 1, MEGABYTE / 4 - 1, MEGABYTE / 4, MEGABYTE])(
  'arrays of %d numbers come back as they were',
  async (length) => {
    const data = {
      small: Uint8Array.of(1, 2, 3, 4),
      nested: { large: Int32Array.from({ length }, (_, at) => -at), words: ['kept'] },
      empty: new Uint16Array(),
    };
    const parts = [...partsOf(data)];
    const loaded: any = await fromParts(readerOf(parts));
    expect([loaded.nested.large.at(-1), loaded.nested.words]).toEqual([data.nested.large.at(-1), ['kept']]);
    expect(hashOf([...partsOf(loaded)])).toBe(hashOf(parts));
    expect(await fromParts(readerOf(parts.slice(0, -1)))).toBeUndefined();
  },
);

test('a change to the index or to the scores comes with a new matcher version', async () => {
  const tables = await Promise.all(
    readdirSync('domain/matching/words')
      .sort()
      .map((file) => import(`../../../domain/matching/words/${file}`)),
  );
  const text = JSON.stringify(tables, (_, value) => (value instanceof Set ? [...value] : value));
  const words = text.match(/\p{L}{2,}/gu)!;
  const names = [
    ...words.flatMap((word, at) => (at % 3 === 0 ? `${word} ${words[at + 1]} Quillon ${words[at + 2]}` : [])),
    "Chang Ch'i-hsiung",
    '朴哲民',
    'زربولي محمد',
    'United States K and Z Fund II',
  ];
  const index = buildIndex(names.map((name) => entry('Unknown', name)));
  const scores = names
    .filter((_, at) => at % 50 === 0)
    .flatMap((name) => [`${name} Trust`, name.slice(1), name.slice(0, -2)])
    .map((fullName) =>
      searchIndex(index, { criteria: { type: 'Company', fullName }, aliases: [] }).map(({ score }) => score),
    );
  // The entries are left out, since builds of zlib compress them differently.
  const fingerprint = hashOf([...partsOf({ shelves: index.shelves, scores })]).slice(0, 16);
  // If this fails, raise MATCHER_VERSION unless it has risen since the last release, and record both here.
  expect([MATCHER_VERSION, fingerprint]).toEqual([2, '1b24c8aa9ba91b4b']);
});
