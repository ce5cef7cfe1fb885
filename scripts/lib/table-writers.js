// An area writes only its own tables. This reads from the source which areas write each table.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const WRITING_METHODS = ['insert', 'update', 'delete', 'increment'];
const WRITING_SQL = /\b(?:insert into|delete from|(?<!\b(?:for|key|do)\s+)update)\s+"?(\w+)/gi;

/** Erasure, restore and migration must reach every table. */
const EXEMPT =
  /^services\/audit\/erase-entity\.ts$|^db\/(backup|migrations)\/|^db\/search-index\.ts#indexMissing$/;

const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function parseAll(root, folder) {
  return readdirSync(posix.join(root, folder), { recursive: true })
    .map((name) => posix.join(folder, name))
    .filter((path) => path.endsWith('.ts') && !EXEMPT.test(path))
    .map((path) => ts.createSourceFile(path, readFileSync(posix.join(root, path), 'utf8'), 'Latest', true));
}

function* descendants(node) {
  yield node;
  for (const child of node.getChildren()) yield* descendants(child);
}

/** For each name that a file imports, `file#name`. A namespace is `file#`. */
function importsOf(file) {
  const found = new Map();
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const from = posix.join(posix.dirname(file.fileName), moduleSpecifier.text);
    const bindings = importClause?.namedBindings;
    if (bindings?.name) found.set(bindings.name.text, `${from}#`);
    for (const { name, propertyName = name } of bindings?.elements ?? [])
      found.set(name.text, `${from}#${propertyName.text}`);
  }
  return found;
}

/** The top-level declarations that some code uses, each as `file#name`. */
function referencesIn(code, file) {
  const imports = importsOf(file);
  return [...descendants(code)].filter(ts.isIdentifier).flatMap((node) => {
    if (node.parent.name === node && !ts.isShorthandPropertyAssignment(node.parent)) return [];
    const target = imports.get(node.text) ?? `${file.fileName}#${node.text}`;
    return target.endsWith('#') ? target + node.parent.name?.text : target;
  });
}

/** The table of `db('table')….update()`. A chain may also begin with a variable or a function of the same file. */
function tableOfChain(node, declared) {
  if (ts.isIdentifier(node)) {
    const start = declared.get(node.text) ?? node.parent;
    return /\b(?:db|trx)\(\s*(?:\{\s*\w+:\s*)?'(\w+)/.exec(start.getText())?.[1];
  }
  const before = node.whenTrue ?? node.expression;
  return before && tableOfChain(before, declared);
}

function tablesWrittenBy(code, ofFile) {
  const variables = [...descendants(code)].filter(ts.isVariableDeclaration);
  const declared = new Map([...ofFile, ...variables.map((each) => [each.name.text, each])]);
  return [...descendants(code)].flatMap((node) => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node))
      return [...node.getText().matchAll(WRITING_SQL)].map(([, table]) => table);
    const writes = ts.isPropertyAccessExpression(node) && WRITING_METHODS.includes(node.name.text);
    return (writes && tableOfChain(node, declared)) || [];
  });
}

/** Each top-level declaration of `db/`, with the tables that it writes and the declarations that it uses. */
function readQueries(root) {
  return new Map(
    parseAll(root, 'db').flatMap((file) => {
      const declared = new Map(
        file.statements
          .flatMap((statement) => statement.declarationList?.declarations ?? statement)
          .flatMap((code) => (code.name?.text ? [[code.name.text, code]] : [])),
      );
      return [...declared].map(([name, code]) => [
        `${file.fileName}#${name}`,
        { tables: tablesWrittenBy(code, declared).map(snakeCase), uses: referencesIn(code, file) },
      ]);
    }),
  );
}

/** For each table, the files of `services/` that write it, directly or through other queries. */
export function writersOfTables(root) {
  const queries = readQueries(root);
  const writers = new Map();
  for (const file of parseAll(root, 'services')) {
    // A set's loop also visits what is added to it meanwhile.
    const reached = new Set(referencesIn(file, file));
    for (const key of reached) {
      if (EXEMPT.test(key)) continue;
      for (const used of queries.get(key)?.uses ?? []) reached.add(used);
      for (const table of queries.get(key)?.tables ?? [])
        writers.set(table, (writers.get(table) ?? new Set()).add(file.fileName));
    }
  }
  return writers;
}

const areaOf = (path) => /^services\/([^/]+)\//.exec(path)?.[1];

/** A table that a file beside the areas writes, such as the outbox, is a mechanism that all of them share. */
function hasSeveralOwners(files) {
  const areas = new Set([...files].map(areaOf));
  return areas.size > 1 && !areas.has(undefined);
}

export function sharedTableProblems(root) {
  return [...writersOfTables(root)]
    .filter(([, files]) => hasSeveralOwners(files))
    .map(
      ([table, files]) =>
        `Several areas write the table ${table}: ${[...files].sort().join(', ')}. Let its owner export an operation.`,
    );
}
