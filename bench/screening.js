// Searching OFAC's list over HTTP beside an empty Express route, and how long requests wait during an import.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { root } from '../scripts/lib/script.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { checkRate, rawRequestsFor } from './rates.js';
import { check, seeded } from './support.js';

const DATA = resolve(root, process.env.PUBLIC_DATA ?? '../shared/data');
const SEARCH = '/api/v1/screening/search';
const LARGE_LIST = 100_000;

/** An ordinary book of companies and people, with a listed name as every twentieth. */
function subjects() {
  const rows = (name, columns) =>
    parse(readFileSync(join(DATA, name)), { columns, relax_column_count: true, relax_quotes: true });
  const companies = rows('clients/nasdaq-listed-symbols.csv', true)
    .map((row) => row['Company Name'])
    .filter(Boolean);
  const people = rows('clients/legislators-current.csv', true);
  const listed = rows('ofac/2021-07/sdn.csv', false)
    .map(([, name]) => name)
    .filter(Boolean);
  const below = seeded(7);
  const pick = (from) => from[below(from.length)];
  return Array.from({ length: 5_000 }, (_, at) => {
    if (at % 20 === 0) return { fullName: pick(listed) };
    if (at % 2 === 0) return { type: 'Company', legalEntityName: pick(companies) };
    const { first_name: firstName, last_name: lastName, birthday: dateOfBirth } = pick(people);
    return { type: 'Individual', firstName, lastName, dateOfBirth };
  });
}

async function compareRates({ access }) {
  const request = await rawRequestsFor(access);
  const searches = subjects().map((searchCriteria) => request('POST', SEARCH, { searchCriteria }));
  await checkRate('searches', access, searches, 1 / 3);
}

function writeLargeList(path) {
  const below = seeded(11);
  const syllable = () => 'bcdfghjklmnprstvwz'[below(18)] + 'aeiou'[below(5)];
  const word = () => Array.from({ length: 2 + below(3) }, syllable).join('');
  const lines = Array.from({ length: LARGE_LIST }, (_, at) => {
    const properties = {
      name: [`${word()} ${word()}`],
      alias: [`${word()} ${word()} ${word()}`],
      birthDate: [String(1940 + below(60))],
      notes: ['A made-up person. '.repeat(50)],
    };
    return JSON.stringify({ id: `made-up-${at}`, schema: 'Person', properties });
  });
  writeFileSync(path, lines.join('\n'));
  return statSync(path).size;
}

/** Imports a list and searches it once, which loads its index, while another caller asks for something small. */
async function importBesideRequests({ api, dataDir }, name, path, label) {
  const started = performance.now();
  const waits = [];
  let working = true;
  const ask = async () => {
    for (; working; await pause(10)) {
      const asked = performance.now();
      await api('GET', '/api/v1/screening/lists');
      waits.push(performance.now() - asked);
    }
  };
  const load = async () => {
    const command = [join(root, 'bin/anteroom.js'), 'lists', 'import', name, path, '--data-dir', dataDir];
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([key]) => !key.startsWith('ANTEROOM_')),
    );
    await promisify(execFile)(process.execPath, command, { env });
    const search = () =>
      api('POST', SEARCH, { searchCriteria: { fullName: 'Example Name' }, lists: [name] }).catch((error) =>
        error.message.includes('still being loaded') ? search() : Promise.reject(error),
      );
    await search();
  };
  await Promise.all([load().finally(() => (working = false)), ask()]);
  waits.sort((a, b) => a - b);
  check(
    waits.at(-1) <= 500,
    `${label} imported and indexed in ${((performance.now() - started) / 1_000).toFixed(1)} s; other requests took ` +
      `${waits[waits.length >> 1].toFixed(0)} ms, and ${waits.at(-1).toFixed(0)} ms at the longest (at most 500)`,
  );
}

if (!existsSync(join(DATA, 'ofac')))
  throw new Error(`${DATA} has no lists. Set PUBLIC_DATA; see docs/reference/public-data.md.`);
await withThrowawayDev(async (dev) => {
  await importBesideRequests(dev, 'ofac', join(DATA, 'ofac/2021-07'), "OFAC's list");
  await compareRates(dev);
  const path = join(dev.dataDir, 'large.jsonl');
  const megabytes = (writeLargeList(path) / 1e6).toFixed(0);
  await importBesideRequests(dev, 'large', path, `${LARGE_LIST} entries, ${megabytes} MB,`);
});
