import { parse, scan, SqlError } from 'libpg-query';
import { own } from '../../domain/collections.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';
import { admit } from '../../domain/reports/admit.ts';
import { fromPresto } from '../../domain/reports/presto.ts';
import { withRewriteHint } from '../../domain/reports/rewrite-hints.ts';
import { PLACEHOLDER, type Query } from '../../domain/reports/report.ts';
import { identifier, literal, preambleOf, shortName } from '../../domain/reports/sql-text.ts';
import type { Table } from '../../domain/reports/tables.ts';

/** The parser recurses, so this bounds its depth. Values in a list do not count. */
const MAX_TOKENS = 5_000;

/** A user's query as PostgreSQL will get it. */
export interface Prepared {
  preamble: string;
  text: string;
  /** A refusal that says where in the user's own text the character `at` of `text` stands. */
  refusalAt: (cause: string, at?: number) => Refusal;
  /** The name that a result's column had before it was shortened. */
  nameOf: (column: string) => string;
}

/** A stretch of the rewritten text, and where it begins in the user's. */
interface Piece {
  text: string;
  from: number;
  rewritten?: true;
}

function refusalIn(source: string, cause: string, offset?: number): Refusal {
  if (offset === undefined) return invalid('sqlQuery', 'SQL_ERROR', cause);
  const before = source.slice(0, offset);
  const lines = before.split('\n');
  const place = `line ${lines.length}, column ${Array.from(lines.at(-1) ?? '').length + 1} (position ${Array.from(before).length + 1})`;
  return invalid('sqlQuery', 'SQL_ERROR', `${place}: ${cause}`);
}

const offsetOfCharacter = (text: string, count: number): number =>
  Array.from(text).slice(0, count).join('').length;

async function parsed(text: string, refuse: (cause: string, at?: number) => Refusal): Promise<unknown> {
  if (text.trim() === '') throw refuse('is empty.');
  return parse(text).catch((error: unknown) => {
    if (error instanceof SqlError) throw refuse(error.message, error.sqlDetails?.cursorPosition);
    throw refuse('is nested too deeply.');
  });
}

/** The tokens, as offsets in `source`. A placeholder is scanned as a name of its length. */
async function tokensOf(source: string): Promise<{ start: number; end: number }[]> {
  const control = source.search(/[^\P{Cc}\t\r\n]/u);
  if (control >= 0) throw refusalIn(source, 'a control character is not allowed.', control);
  const masked = source.replace(PLACEHOLDER, (whole) => '_'.repeat(whole.length));
  const refuse = (cause: string, at?: number): Refusal =>
    refusalIn(source, cause, at === undefined ? at : offsetOfCharacter(masked, at));
  const { tokens } = await scan(masked).catch(async () => {
    // The scanner does not say where it failed, and the parser does.
    await parsed(masked, refuse);
    throw refuse('cannot be read as SQL.');
  });
  const bytes = Buffer.from(masked);
  let [byte, offset] = [0, 0];
  const offsetOf = (next: number): number => {
    offset += bytes.toString('utf8', byte, next).length;
    byte = next;
    return offset;
  };
  const real = tokens.filter(({ tokenName }) => !tokenName.endsWith('_COMMENT'));
  if (real.filter(({ tokenName }) => !/CONST$|^ASCII_44$/.test(tokenName)).length > MAX_TOKENS)
    throw refuse(`has more words than the limit of ${MAX_TOKENS}.`);
  return real.map(({ start, end }) => ({ start: offsetOf(start), end: offsetOf(end) }));
}

/** Fills in parameters as text, frees `user` and `order` to be names, shortens long names, and translates Presto's syntax. */
async function rewrite(
  { sqlQuery: source, sqlDialect, parameters }: Query,
  longNames: Map<string, string>,
): Promise<Piece[]> {
  const tokens = (await tokensOf(source)).map((token) => ({
    ...token,
    text: source.slice(token.start, token.end),
  }));
  while (tokens.at(-1)?.text === ';') tokens.pop();
  const valueOf = (name: string): string => own(parameters, name) ?? '';

  const texts = tokens.map(({ start, text }, index) => {
    const lower = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    const name = text.startsWith('"')
      ? text.slice(1, -1).replaceAll('""', '"')
      : /^[\p{L}_][^'"]*$/u.test(text)
        ? lower
        : '';
    let replacement: string | undefined;
    if (text.search(PLACEHOLDER) >= 0) {
      if (text.startsWith("'"))
        replacement = text.replace(PLACEHOLDER, (_whole, each: string) =>
          literal(valueOf(each)).slice(1, -1),
        );
      else if (/^\{\{[^{]*\}\}$/.test(text)) replacement = literal(valueOf(text.slice(2, -2).trim()));
      else throw refusalIn(source, 'a parameter stands for a value, alone or inside single quotes.', start);
    } else if (shortName(name) !== name) {
      longNames.set(shortName(name), name);
      replacement = identifier(name);
    } else if (lower === 'user' || (lower === 'order' && tokens[index + 1]?.text.toLowerCase() !== 'by'))
      replacement = identifier(lower);
    return replacement ?? text;
  });

  const translated = sqlDialect === 'Presto' ? fromPresto(texts) : texts;
  return tokens.flatMap(({ start, text }, index): Piece[] => {
    const [from, written = text] = [tokens[index - 1]?.end ?? 0, translated[index]];
    return [
      { text: source.slice(from, start), from },
      { text: written, from: start, ...(written !== text && { rewritten: true }) },
    ];
  });
}

/** The text that is parsed and admitted here is the very text that runs. */
export async function prepareQuery(query: Query, tables: readonly Table[]): Promise<Prepared> {
  const { sqlQuery: source, sqlDialect: dialect } = query;
  const longNames = new Map(
    tables
      .flatMap(({ columns }) => columns)
      .flatMap(({ name }) => (shortName(name) === name ? [] : [[shortName(name), name] as const])),
  );
  const pieces = source.trim() === '' ? [] : await rewrite(query, longNames);
  const text = pieces.map((piece) => piece.text).join('');

  const refusalAt: Prepared['refusalAt'] = (given, at) => {
    const named = given.replace(/~[0-9a-f]{24}/g, (short) => longNames.get(short) ?? short);
    const cause = withRewriteHint({ cause: named, source, dialect, tables });
    if (at === undefined || at < 0) return refusalIn(source, cause);
    let rest = offsetOfCharacter(text, at);
    for (const piece of pieces) {
      if (rest < piece.text.length)
        return refusalIn(source, cause, piece.from + (piece.rewritten ? 0 : rest));
      rest -= piece.text.length;
    }
    return refusalIn(source, cause, source.trimEnd().length);
  };

  const verdict = admit(
    await parsed(text, refusalAt),
    tables.map(({ name }) => shortName(name)),
    dialect,
  );
  if ('cause' in verdict)
    throw refusalAt(
      verdict.cause,
      verdict.at === undefined || verdict.at < 0
        ? undefined
        : Array.from(Buffer.from(text).toString('utf8', 0, verdict.at)).length,
    );
  return {
    text,
    refusalAt,
    preamble: preambleOf(tables, verdict, dialect),
    nameOf: (column) => longNames.get(column) ?? column,
  };
}
