import { groupBy, own } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, invalid, refuseFaults, type Fault } from '../refusal.ts';
import { counted, quote } from '../wording.ts';
import type { Link } from './link.ts';
import type { Lookup } from './lookup.ts';

/** What the columns of a file go by. An export uses the first. */
const valueHeaders = ['Value', 'Values', 'Lookup Value', 'Lookup Values'] as const;
export const parentHeaders = ['Parent', 'Parent Value'] as const;
export const childHeaders = ['Child', 'Child Value'] as const;

interface Imported<T> {
  members: T;
  warnings: Fault[];
}

/** A line of a lookup's file: its value, and its text in each further column. */
export interface ValueLine {
  line: number;
  value: string;
  more: string[];
}

export interface PairLine {
  line: number;
  parent: string;
  child: string;
}

function lineFault(line: number, code: string, cause: string): Fault {
  return fault('file', code, `line ${line} ${cause}`);
}

function lengthFaults(line: number, texts: readonly string[]): Fault[] {
  const long = texts.find((text) => text.length > limits.lookupValue);
  const limit = counted(limits.lookupValue, 'character');
  return long
    ? [lineFault(line, 'INVALID_VALUE', `has ${quote(long)}, longer than the limit of ${limit}.`)]
    : [];
}

function valueFaults({ line, value, more }: ValueLine): Fault[] {
  if (value.trim() === '')
    return [lineFault(line, 'REQUIRED', 'has no value. Fill it in, or delete the line.')];
  const cause = `has ${quote(value)}, but "|" separates the choices of a multi-select. Use another character.`;
  return value.includes('|')
    ? [lineFault(line, 'INVALID_VALUE', cause)]
    : lengthFaults(line, [value, ...more]);
}

function requireSomeLines(count: number): void {
  if (count === 0) throw invalid('file', 'REQUIRED', 'has a header and nothing under it.');
  if (count <= limits.lookupValues) return;
  throw invalid(
    'file',
    'TOO_LARGE',
    `has more than ${counted(limits.lookupValues, 'value')}, which is the limit.`,
  );
}

function repeatWarning(line: number, first: number, text: string): Fault {
  return lineFault(line, 'DUPLICATE', `repeats ${quote(text)} from line ${first}, and was left out.`);
}

/** A repeated line is left out. A value that is repeated with other columns is refused. */
export function lookupFromLines(
  names: readonly string[],
  lines: readonly ValueLine[],
  previous: Lookup,
): Imported<Pick<Lookup, 'values' | 'columns'>> {
  const groups = [...groupBy(lines, ({ value }) => value).values()];
  requireSomeLines(groups.length);
  refuseFaults(lines.flatMap(valueFaults));
  const repeats = groups.flatMap(([first, ...rest]) => rest.map((again) => ({ first, again })));
  refuseFaults(
    repeats.flatMap(({ first, again }) => {
      const differing = names.find((_name, at) => first.more[at] !== again.more[at]);
      if (differing === undefined) return [];
      const cause = `repeats ${quote(again.value)} from line ${first.line} with another ${quote(differing)}. Keep one of them.`;
      return lineFault(again.line, 'DUPLICATE', cause);
    }),
  );

  const kept = groups.map(([first]) => first);
  const columns = names.map((name, at) => {
    // Conditions refer to a column by name, so another letter case in the file does not rename it.
    const known = previous.columns?.find(
      (column) => column.name.trim().toLowerCase() === name.trim().toLowerCase(),
    );
    const entries = kept.flatMap(({ value, more }) => (more[at] ? [[value, more[at]] as const] : []));
    return { name, ...known, values: Object.fromEntries(entries) };
  });
  const dropped = (previous.columns ?? []).filter(({ name }) => !columns.some((each) => each.name === name));
  return {
    members: { values: kept.map(({ value }) => value), columns },
    warnings: [
      ...dropped.map(({ name }) =>
        fault('file', 'COLUMN_REMOVED', `has no column ${quote(name)}, so the draft no longer has it.`),
      ),
      ...repeats.map(({ first, again }) => repeatWarning(again.line, first.line, again.value)),
    ],
  };
}

/** The headers that mean the value: not those that the lookup's own columns have taken. */
export function valueHeadersOf({ name, columns = [] }: Lookup): string[] {
  const taken = new Set(columns.map((column) => column.name.trim().toLowerCase()));
  return [...valueHeaders.slice(0, 1), name, ...valueHeaders.slice(1)].filter(
    (header) => !taken.has(header.toLowerCase()),
  );
}

export function rowsOfLookup(lookup: Lookup): string[][] {
  const { values, columns = [] } = lookup;
  const names = columns.map(({ name }) => name);
  return [
    [valueHeadersOf(lookup)[0] ?? '', ...names],
    ...values.map((value) => [value, ...columns.map((column) => own(column.values, value) ?? '')]),
  ];
}

/** A parent with an empty child has no children. */
export function linkFromLines(lines: readonly PairLine[]): Imported<Pick<Link, 'children'>> {
  const groups = [...groupBy(lines, ({ parent, child }) => JSON.stringify([parent, child])).values()];
  requireSomeLines(groups.length);
  refuseFaults(
    lines.flatMap(({ line, parent, child }) =>
      parent === ''
        ? lineFault(line, 'REQUIRED', 'has no parent. Repeat the parent on each of its lines.')
        : lengthFaults(line, [parent, child]),
    ),
  );
  const byParent = groupBy(
    groups.map(([first]) => first),
    ({ parent }) => parent,
  );
  const children = [...byParent].map(
    ([parent, pairs]) => [parent, pairs.flatMap(({ child }) => child || [])] as const,
  );
  return {
    members: { children: Object.fromEntries(children) },
    warnings: groups.flatMap(([first, ...rest]) =>
      rest.map(({ line, parent, child }) => repeatWarning(line, first.line, child || parent)),
    ),
  };
}

export function rowsOfLink({ children }: Link): string[][] {
  const pairs = Object.entries(children).flatMap(([parent, values]) =>
    (values.length > 0 ? values : ['']).map((child) => [parent, child]),
  );
  return [[parentHeaders[0], childHeaders[0]], ...pairs];
}
