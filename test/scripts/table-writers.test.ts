import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { sharedTableProblems, writersOfTables } from '../../scripts/lib/table-writers.js';
import { root } from '../support/anteroom.ts';

const owner = `import { add } from '../../db/notes.ts'; add();`;

/** What the check says when a second file calls `query`, beside an area that adds notes. */
function problemsWith(query: string, path = 'services/other/a.ts', caller?: string) {
  const files = {
    'db/notes.ts': `
      export const add = (db) => db('clientNotes').insert({});
      const notesOf = (db) => db('clientNotes as n').where({});
      export async function query(db) { ${query} }`,
    'services/notes/a.ts': owner,
    [path]:
      caller ?? `import { query } from '${path.split('/').length > 2 ? '../' : ''}../db/notes.ts'; query();`,
  };
  const project = mkdtempSync(join(tmpdir(), 'anteroom-writers-'));
  try {
    for (const [file, code] of Object.entries(files)) {
      mkdirSync(dirname(join(project, file)), { recursive: true });
      writeFileSync(join(project, file), code);
    }
    return sharedTableProblems(project);
  } finally {
    rmSync(project, { recursive: true });
  }
}

test.each([
  `db('clientNotes').where({}).update({})`,
  `notesOf(db).delete()`,
  `const all = db('clientNotes'); await (some ? all.where({}) : all).delete()`,
  'sql(db, `with made as (insert into client_notes select ${rows}) select 1`)',
  `sql(db, 'UPDATE client_notes SET seen = true')`,
  `add(db)`,
])('a second area may not run %s', (query) => {
  expect(problemsWith(query)).toEqual([
    expect.stringContaining('client_notes: services/notes/a.ts, services/other/a.ts.'),
  ]);
});

test('a write is also seen through a namespace import', () => {
  const caller = `import * as store from '../../db/notes.ts'; store.add();`;
  expect(problemsWith('', 'services/other/a.ts', caller)).toHaveLength(1);
});

test.each([
  [`notesOf(db).select('id')`, 'services/other/a.ts'],
  [`db('others').whereIn('id', notesOf(db)).delete()`, 'services/other/a.ts'],
  [`sql(db, 'select 1 from client_notes for update')`, 'services/other/a.ts'],
  [`add(db)`, 'services/notes/b.ts'],
  [`add(db)`, 'services/audit/erase-entity.ts'],
])('%s is allowed in %s', (query, path) => {
  expect(problemsWith(query, path)).toEqual([]);
});

test('the check finds a writer of every table, so no way of writing is hidden from it', () => {
  const rowTypes = readFileSync(join(root, 'db/types/generated.ts'), 'utf8');
  const tables = [...rowTypes.matchAll(/^export interface (\w+)Insert /gm)].map(([, name]) =>
    name.toLowerCase(),
  );
  const written = [...writersOfTables(root).keys()].map((table) => table.replaceAll('_', ''));
  expect(tables.length).toBeGreaterThan(70);
  expect(tables.filter((table) => !written.includes(table))).toEqual([]);
});
