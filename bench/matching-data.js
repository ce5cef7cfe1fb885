// The public files that the matcher is measured on, and searches made from them.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';
import { readList } from '../build/adapters/lists/read.js';

const folder = resolve(
  fileURLToPath(new URL('..', import.meta.url)),
  process.env.PUBLIC_DATA ?? '../shared/data',
);
if (!existsSync(folder)) {
  console.error(`${folder} is missing. Set PUBLIC_DATA; see docs/reference/public-data.md.`);
  process.exit(1);
}

export async function listAt(name) {
  const path = join(folder, name);
  const paths = statSync(path).isDirectory() ? readdirSync(path).map((file) => join(path, file)) : [path];
  return (await readList(paths.map((each) => ({ name: each, bytes: readFileSync(each) })))).entries;
}

export const count = (number) => number.toLocaleString('en');
export const share = (part, whole) =>
  `${count(part)} of ${count(whole)}, ${((100 * part) / whole).toFixed(2)}%`;

const TYPES = {
  Individual: { type: 'Individual' },
  Organisation: { type: 'Company' },
  Vessel: { subtype: 'vessel' },
};

/** A search for a name by someone who knows what type of entry it is, and no more. */
export const byName = (fullName, entryType) => ({ fullName, ...TYPES[entryType] });

const rowsOf = (name) =>
  parseCsv(readFileSync(join(folder, name)), { columns: true, relax_column_count: true });

/** Each name once. The people come without their dates of birth, which would quieten them. */
export function clients() {
  const companies = rowsOf('clients/nasdaq-listed-symbols.csv').map((row) => row['Company Name'].trim());
  const people = rowsOf('clients/legislators-current.csv').map(
    (row) => row.full_name || `${row.first_name} ${row.last_name}`,
  );
  return [
    ...[...new Set(companies)].filter(Boolean).map((name) => byName(name, 'Organisation')),
    ...people.map((name) => byName(name, 'Individual')),
  ];
}

const SCHEMAS = {
  Person: 'Individual',
  Company: 'Organisation',
  Organization: 'Organisation',
  Vessel: 'Vessel',
};

export function labelledPairs() {
  const nameOf = ({ name, firstName, middleName, fatherName, lastName }) =>
    name ?? [firstName, middleName, fatherName, lastName].filter(Boolean).join(' ');
  return parseYaml(readFileSync(join(folder, 'names/checks.yml'), 'utf8')).checks.map(
    ({ match, schema, query, candidate }) => {
      const type = SCHEMAS[schema] ?? 'Unknown';
      const entry = { id: '1', type, names: [{ name: nameOf(candidate), kind: 'primary' }] };
      return { match, entry, criteria: byName(nameOf(query), type) };
    },
  );
}
