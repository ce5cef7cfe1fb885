import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../support/anteroom.ts';

type Edit = [file: string, change: (text: string) => string];

/** The type checker's errors for a copy of db/ with these edits, one to a line. */
function errorsAfter(...edits: Edit[]): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'anteroom-query-types-'));
  try {
    symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'));
    for (const name of ['db', 'domain', 'package.json'])
      cpSync(join(root, name), join(cwd, name), { recursive: true });
    const config = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ ...config, include: ['db'] }));
    for (const [file, change] of edits) {
      const path = join(cwd, file);
      writeFileSync(path, change(readFileSync(path, { encoding: 'utf8', flag: 'a+' })));
    }
    const tsc = join(root, 'node_modules/@typescript/native/bin/tsc');
    const { stdout } = spawnSync(process.execPath, [tsc, '--noEmit', '--pretty', 'false'], {
      cwd,
      encoding: 'utf8',
    });
    return stdout.split('\n').filter((line) => /^\S/.test(line));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** A statement that compiles, and the change to it that must not. */
const mistakes = [
  [`db('tenants').first()`, 'tenants', 'tenant'],
  [`db('tenants').select('id', 'name')`, 'name', 'nam'],
  [`db('tenants as t').first('t.name as label')`, 't.name', 'x.name'],
  [`db('tenants').pluck('name')`, 'name', 'nam'],
  [`db('tenants').where({ id: '', name: '' })`, 'name', 'nam'],
  [`db('tenants').where({ id: '', ...{ name: '' } })`, 'name', 'nam'],
  [`db('tenants').where('name', '<', '')`, 'name', 'nam'],
  [`db('tenants').where((either) => void either.whereNull('name'))`, 'name', 'nam'],
  [`db('tenants').orderBy(['id', 'name'])`, 'name', 'nam'],
  [`db('journeys').where('status', 'Done')`, 'Done', 'Dome'],
  [`db('journeys').whereIn('status', ['Done'])`, 'Done', 'Dome'],
  [`db('journeys as j').join('entities as e', 'e.id', 'j.entityId')`, 'entityId', 'entity'],
  [`db('tenants').insert({ id: '', name: '' })`, `, name: ''`, ''],
  [`db('tenants').insert({ id: '', name: '', ...{ createdAt: '' } })`, 'createdAt', 'created'],
  [`db('tenants').insert([{ id: '', name: '', ...{ createdAt: '' } }])`, 'createdAt', 'created'],
  [`db('tenants').insert({ id: '', name: '' }).onConflict('id').merge(['name'])`, `['name']`, `['nam']`],
  [`db('tenants').update({ id: '', ...{ name: '' } })`, 'name', 'nam'],
  [`db('tenants').update({ name: '' })`, `''`, 'null'],
  [`db('entities').update({ policies: toJson([]) })`, 'toJson([])', '[]'],
  [`db('entities').update({ policies: toJson([]) })`, '[]', '[1]'],
  [`db.transaction(async (trx) => trx('tenants').first('name'))`, 'name', 'nam'],
  [`(await db.transaction())('tenants').first('name')`, 'name', 'nam'],
  [`(await db('tenants').first('id', 'name'))?.name`, `, 'name'`, ''],
  [`(await db('tenants').first())?.name`, '?.', '.'],
  [`(await db('entities').first())?.alternateId?.length`, '?.length', '.length'],
  [`(await db('entities').first())?.accessLayers.geographic`, 'geographic', 'geography'],
  [
    `(await db('reviews as r').join('journeys as j', 'j.id', 'r.journeyId').first('j.type'))?.type.length`,
    'join',
    'leftJoin',
  ],
] as const;

describe('a query', () => {
  let errors: string[];
  const fileOf = (statements: string[]) => () =>
    [`import { toJson, type Db } from './database.ts'; declare const db: Db;`, ...statements].join(';\n');

  beforeAll(() => {
    errors = errorsAfter(
      ['db/right.ts', fileOf(mistakes.map(([statement]) => statement))],
      ['db/wrong.ts', fileOf(mistakes.map(([statement, right, wrong]) => statement.replace(right, wrong)))],
    );
  });

  it('compiles when it agrees with the schema', () => {
    expect(errors.filter((error) => !error.startsWith('db/wrong.ts'))).toEqual([]);
  });

  it.each(mistakes.map((each, index) => [...each, index + 2] as const))(
    '%s does not compile with "%s" changed to "%s"',
    (_statement, _right, _wrong, line) => {
      expect(errors).toContainEqual(expect.stringContaining(`db/wrong.ts(${line},`));
    },
  );
});

it('names each column on which column-types.ts and the schema disagree', () => {
  const errors = errorsAfter(
    [
      'db/types/column-types.ts',
      (text) => `${text} export interface ColumnTypes { sessions: { colour: 'red'; byPassword: string } }`,
    ],
    ['db/types/generated.ts', (text) => `${text} export interface SessionsRow { device: Json | null }`],
  ).filter((error) => error.startsWith('db/types/rows.ts'));
  expect(errors).toEqual(
    ['colour', 'device', 'byPassword'].map((column) => expect.stringContaining(`"sessions.${column}"`)),
  );
});
