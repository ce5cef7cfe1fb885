import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
// Held at 4.0.4, with extract-pg-schema 5.8.2: later releases need Node.js 22.
import kanel from 'kanel';
import { toCamel } from '../../build/db/database.js';

const HEADER = [
  '// Generated from the migrations by `npm run row-types`. Do not edit.',
  '',
  '/** A json or jsonb column. Its type is in column-types.ts. */',
  'export interface Json { readonly json: unknown }',
];

/** What pg gives for each type, with the parsers in db/database.ts. */
const parsed = {
  bool: 'boolean',
  bytea: 'Buffer',
  date: 'string',
  float8: 'number',
  int4: 'number',
  int8: 'number',
  json: 'Json',
  jsonb: 'Json',
  text: 'string',
  timestamptz: 'string',
  uuid: 'string',
};

/** Those parsers do not apply to the members of an array. */
const parsedInArray = { ...parsed, date: 'Date', int8: 'string', timestamptz: 'Date' };

function typeOf({ name, isArray, type }, table) {
  const found = (isArray ? parsedInArray : parsed)[type.fullName.replace('pg_catalog.', '')];
  if (found) return found;
  throw new Error(
    `${table.name}.${name} has the type ${type.fullName}. Add that type to scripts/lib/row-types.js.`,
  );
}

const suffixes = { selector: 'Row', initializer: 'Insert', mutator: 'Update' };
const typeName = (table, use) => `${toCamel(`_${table}`)}${suffixes[use]}`;

/** Adds the index of tables. An update needs no type of its own, since it is a partial insert. */
function withIndex(file, names) {
  const declared = new Map(file.declarations.map((each) => [each.name, each]));
  const index = names.map(
    (name) =>
      `${toCamel(name)}: { row: ${typeName(name, 'selector')}; insert: ${typeName(name, 'initializer')} };`,
  );
  const declarations = [
    { declarationType: 'generic', lines: [...HEADER, '', 'export interface Tables {', ...index, '}'] },
    ...names.flatMap((name) => ['selector', 'initializer'].map((use) => declared.get(typeName(name, use)))),
  ];
  return { ...file, declarations };
}

/** The TypeScript for the tables of a migrated database, not yet formatted. */
export async function generateRowTypes(url) {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-row-types-'));
  const path = join(folder, 'tables');
  const names = new Set();
  const generator = kanel.makePgTsGenerator({
    // Only to stop a warning about primary keys of this type.
    customTypeMap: { 'pg_catalog.bytea': parsed.bytea },
    getMetadata({ name }, use) {
      names.add(name);
      return { name: typeName(name, use), path, exportAs: 'named' };
    },
    // Without the override, kanel would give each table's id a branded type, which the domain's ids are not.
    getPropertyMetadata: (column, table) => ({
      name: toCamel(column.name),
      typeOverride: typeOf(column, table),
    }),
  });
  try {
    await kanel.processDatabase({
      connection: url,
      schemaNames: ['public'],
      filter: ({ kind, name }) => kind === 'table' && !name.startsWith('knex_migrations'),
      typescriptConfig: { tsModuleFormat: 'esm' },
      generators: [generator],
      preRenderHooks: [(output) => ({ [path]: withIndex(output[path], [...names].sort()) })],
    });
    // kanel puts an empty line between columns.
    return readFileSync(`${path}.ts`, 'utf8').replace(/;\s*\n(?= {2}\w)/g, ';\n');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
