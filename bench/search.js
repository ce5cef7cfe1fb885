// Searching through the HTTP API, in a book of clients and in one ten times its size, side by side.
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { fillBook, heldToLayers } from './book.js';
import { companies } from './companies.js';
import { check, race } from './support.js';

const SIZES = [10_000, 100_000];
const QUERY = '/entitydataquery/api/entity';

const sought = companies(100);
const nameOf = ({ legalEntityName }, words) => legalEntityName.split(' ').slice(0, words).join(' ');
const withTypo = (name) => name.replace(/ (..)(.)(.)/, ' $1$3$2');
const pager = { size: 20 };

/** These find about as many clients in either book, so they should take about as long. */
const narrow = {
  'a whole name': (client) => ['searchbyname', { name: client.legalEntityName }],
  'two words with a typo': (client) => ['searchbyname', { name: withTypo(nameOf(client, 2)) }],
  'a registration number': ({ registrationNumber }) => [
    'entityadvancedsearch',
    { properties: { registrationNumber } },
  ],
  duplicates: (properties) => ['searchforduplicates', { type: 'Company', properties }],
  'a page by name': (_client, searchAfter) => [
    'getentitiespagedlist',
    { searchAfter, pager: { ...pager, sortBy: 'name' } },
  ],
};

/** These rank, count or sort a share of the book. */
const broad = {
  'three letters': (client) => ['searchbyname', { name: client.legalEntityName.slice(0, 3) }],
  'one letter': (client) => ['searchbyname', { name: client.legalEntityName.slice(0, 1) }],
  'a country, counted': ({ country }) => ['entityadvancedsearch', { properties: { country }, pager }],
  'everything, counted': () => ['entityadvancedsearch', { pager }],
  'a page by a datakey': () => [
    'getentitiespagedlist',
    { pager: { ...pager, sortBy: 'dateOfIncorporation' } },
  ],
};

async function compare(books, searches, most) {
  for (const [name, request] of Object.entries(searches)) {
    const contenders = books.map(({ api, ids }) => async (call) => {
      const [route, body] = request(sought[call % sought.length], ids[call % ids.length]);
      const { data } = await api('POST', `${QUERY}/${route}`, body);
      if ((data.items ?? data).length === 0) throw new Error(`Nothing found for ${JSON.stringify(body)}.`);
    });
    const { 0: small, 1: large } = await race({ ...contenders });
    check(
      large / small <= most,
      `${name}: ${small.toFixed(1)} ms and ${large.toFixed(1)} ms, ${(large / small).toFixed(1)} times as long (at most ${most})`,
    );
  }
}

await withThrowawayDev((small) =>
  withThrowawayDev(async (large) => {
    const books = [];
    for (const [at, dev] of [small, large].entries())
      books.push({ api: await heldToLayers(dev), ids: await fillBook(dev, SIZES[at]) });
    await compare(books, narrow, 1.5);
    await compare(books, broad, 12);
  }),
);
