import { own, type Dict } from '../collections.ts';
import { didYouMean, quote } from '../wording.ts';
import { allowedFunctions, allowedNodes, allowedTypes } from './allowed.ts';
import { prestoFunctions } from './presto.ts';
import type { SqlDialect } from './report.ts';

type Node = Dict<unknown>;

/** Why a query is refused, and at which byte of it. */
export interface Objection {
  cause: string;
  at?: number;
}

/** What an admitted query reads. */
export interface Reading {
  tables: Set<string>;
  names: Set<string>;
  /** It takes columns without naming them: by `*`, a natural join or a whole row. */
  takesAll: boolean;
}

const MAX_PADDING = 1_000;
const NOT_A_SELECT = 'only one SELECT is allowed, and it may not write or lock.';

const child = (node: unknown, ...path: (string | number)[]): unknown =>
  path.reduce((at, key) => (at as Record<string | number, unknown> | undefined)?.[key], node);
const namesIn = (list: unknown): string[] =>
  ((list ?? []) as unknown[]).map((each) => (child(each, 'String', 'sval') as string | undefined) ?? '*');

/** Every member of the tree, as its key and its value. It is a loop, since trees can be deep. */
function membersOf(tree: unknown): [string, Node][] {
  const members: [string, Node][] = [['tree', tree as Node]];
  for (const [, value] of members) {
    for (const [key, member] of Object.entries(value))
      if (typeof member === 'object' && member !== null) members.push([key, member as Node]);
  }
  return members;
}

/** The grammar itself puts `pg_catalog` before some names. */
function plainName(list: unknown): string {
  return namesIn(list)
    .join('.')
    .replace(/^pg_catalog\./, '');
}

function objectToCall({ funcname, args }: Node, dialect: SqlDialect): string | undefined {
  const name = plainName(funcname);
  if (!allowedFunctions.has(name) && !(dialect === 'Presto' && prestoFunctions.has(name)))
    return `the function ${quote(name)} is not allowed in reports.${didYouMean(name, allowedFunctions)}`;
  const width = child(args, 1, 'A_Const', 'ival', 'ival');
  return /^[lr]pad$/.test(name) && !(Number(width) <= MAX_PADDING)
    ? `${name} needs a length that is written as a number up to ${MAX_PADDING}.`
    : undefined;
}

/** On a function in FROM, `alias.name` calls the function `name` unless that is a column. So it must be known to be one. */
function columnsOfFunctions(members: [string, Node][]): { alias: string; columns: string[] }[] {
  return members.flatMap(([kind, node]) => {
    if (kind !== 'RangeFunction') return [];
    const called = namesIn(child(node, 'functions', 0, 'List', 'items', 0, 'FuncCall', 'funcname')).at(-1);
    const alias = (child(node, 'alias', 'aliasname') as string | undefined) ?? called ?? '';
    return {
      alias,
      columns: ['*', 'key', 'value', 'ordinality', ...namesIn(child(node, 'alias', 'colnames'))],
    };
  });
}

/** The first wall: one SELECT, over these tables, with allowed functions. Whatever is not known to be harmless is refused. */
export function admit(
  tree: unknown,
  tableNames: readonly string[],
  dialect: SqlDialect,
): Reading | Objection {
  const statements = (child(tree, 'stmts') ?? []) as unknown[];
  if (statements.length !== 1 || !child(statements, 0, 'stmt', 'SelectStmt'))
    return { cause: NOT_A_SELECT, at: (child(statements, 1, 'stmt_location') as number | undefined) ?? 0 };
  const members = membersOf(statements);
  const ownTables = members.flatMap(([kind, { ctename }]) =>
    kind === 'CommonTableExpr' ? (ctename as string) : [],
  );
  const functions = columnsOfFunctions(members);
  const reading: Reading = { tables: new Set(), names: new Set(), takesAll: false };
  const aliases = new Set<string>();
  const alone = new Set<string>();

  const checks: Dict<(node: Node) => string | false | undefined> = {
    intoClause: () => NOT_A_SELECT,
    lockingClause: () => NOT_A_SELECT,
    FuncCall: (node) => objectToCall(node, dialect),
    typeName: ({ names }) =>
      !allowedTypes.has(plainName(names)) && `the type ${quote(plainName(names))} is not allowed in reports.`,
    SQLValueFunction: ({ op }) =>
      !/DATE|TIME/.test(op as string) &&
      'functions that describe the database, such as CURRENT_USER, are not allowed in reports.',
    A_Indirection: ({ indirection }) =>
      (indirection as Node[]).some((step) => !step.A_Indices) &&
      'a field cannot be selected from an expression. For JSON, use ->> or json_extract_scalar.',
    RangeFunction: (node) =>
      !child(node, 'functions', 0, 'List', 'items', 0, 'FuncCall') && !node.alias && 'this needs an alias.',
    JoinExpr: ({ isNatural }) => void (reading.takesAll ||= Boolean(isNatural)),
    String: ({ sval }) => void reading.names.add(sval as string),
    ColumnRef({ fields }) {
      const [last = '', owner] = namesIn(fields).reverse();
      reading.takesAll ||= last === '*';
      if (owner === undefined) alone.add(last);
      return (
        functions.some(({ alias, columns }) => alias === owner && !columns.includes(last)) &&
        `name the columns of ${owner ?? ''} in its alias, as in ${owner ?? ''}(${last}).`
      );
    },
    RangeVar(node) {
      const name = [node.catalogname, node.schemaname, node.relname].filter(Boolean).join('.');
      aliases.add((child(node, 'alias', 'aliasname') as string | undefined) ?? name);
      reading.takesAll ||= Boolean(child(node, 'alias', 'colnames'));
      if (!node.schemaname && tableNames.includes(name)) return void reading.tables.add(name);
      // Outside its scope, a WITH query's name would mean a table; those of the catalogue all begin so.
      return (
        (Boolean(node.schemaname) || name.startsWith('pg_') || !ownTables.includes(name)) &&
        `${quote(name)} is not a reporting table.${didYouMean(name, tableNames)}`
      );
    },
  };
  for (const [kind, node] of members) {
    const cause =
      /^[A-Z]/.test(kind) && !allowedNodes.has(kind)
        ? kind.endsWith('Stmt')
          ? NOT_A_SELECT
          : `${kind} is not allowed in reports.`
        : own(checks, kind)?.(node);
    if (cause) return { cause, at: node.location as number | undefined };
  }
  return { ...reading, takesAll: reading.takesAll || [...aliases].some((alias) => alone.has(alias)) };
}
