import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import pg from 'pg';
import ts from 'typescript';
import { filesBelow, root } from './script.js';

/** The text of a string or template, with the file's constants filled in. Undefined if it is built at run time. */
function textOf(node, constants) {
  if (!node) return undefined;
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  if (ts.isIdentifier(node)) return textOf(constants.get(node.text), constants);
  if (!ts.isTemplateExpression(node)) return undefined;
  const parts = node.templateSpans.flatMap((span) => [textOf(span.expression, constants), span.literal.text]);
  return parts.includes(undefined) ? undefined : node.head.text + parts.join('');
}

/** The line and text of each `sql(db, text)` call in a file's source. */
function callsIn(source) {
  const file = ts.createSourceFile('queries.ts', source, ts.ScriptTarget.Latest);
  const constants = new Map(
    file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .map(({ name, initializer }) => [name.text, initializer]),
  );
  const calls = [];
  (function visit(node) {
    if (ts.isCallExpression(node) && node.expression.getText(file) === 'sql') {
      const { line } = file.getLineAndCharacterOfPosition(node.getStart(file));
      calls.push({ line: line + 1, text: textOf(node.arguments[1], constants) });
    }
    ts.forEachChild(node, visit);
  })(file);
  return calls;
}

/** As knex sends it: each `:name` is a parameter of its own, also when the name repeats. */
function withParameters(text) {
  let count = 0;
  return text.replace(/(?<![:\w]):[a-z]\w*/g, () => `$${++count}`);
}

/** Has PostgreSQL prepare, without running, each raw query in db/ whose text is fixed. */
export async function checkRawQueries(url) {
  const calls = filesBelow(join(root, 'db')).flatMap((file) =>
    callsIn(readFileSync(file, 'utf8')).map((call) => ({ ...call, file: relative(root, file) })),
  );
  const fixed = calls.filter(({ text }) => /^\s*(select|with|insert|update|delete)\b/i.test(text ?? ''));
  if (fixed.length === 0) throw new Error('No call of sql() was found in db/. Has it been renamed?');
  const problems = [];
  const client = new pg.Client(url);
  await client.connect();
  try {
    for (const [index, { file, line, text }] of fixed.entries()) {
      await client
        .query(`prepare query${index} as ${withParameters(text)}`)
        .catch((error) => problems.push(`${file}:${line}: ${error.message}`));
    }
  } finally {
    await client.end();
  }
  return { problems, checked: fixed.length, total: calls.length };
}
