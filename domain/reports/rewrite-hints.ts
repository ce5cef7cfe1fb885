import { own, type Dict } from '../collections.ts';
import { listOf } from '../wording.ts';
import { rowMembers } from './presto.ts';
import type { SqlDialect } from './report.ts';
import { tableIn } from './presto-columns.ts';
import type { Table } from './tables.ts';

// What to write in place of Presto's SQL that a report cannot run.

const each = (names: string, hint: string): Dict<string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, hint]));

const forFunction: Dict<string> = {
  ...each(
    'try try_cast',
    "CASE WHEN x ~ '^-?[0-9]+$' THEN CAST(x AS integer) END, with a pattern that fits the type",
  ),
  ...each(
    'transform filter reduce any_match all_match none_match',
    "a subquery over unnest, such as ARRAY(SELECT upper(v) FROM unnest(x) t(v) WHERE v <> '')",
  ),
  ...each('date_format format_datetime to_iso8601', "to_char(x, 'YYYY-MM-DD')"),
  ...each('date_parse parse_datetime', "to_timestamp(x, 'YYYY-MM-DD')"),
  ...each(
    'year quarter month week day hour minute day_of_month day_of_week day_of_year',
    'extract(year from x), with the part that you need',
  ),
  ...each('max_by min_by', '(array_agg(x ORDER BY y DESC))[1], or ASC for the least'),
  if: 'CASE WHEN condition THEN a ELSE b END',
  count_if: 'count(*) FILTER (WHERE condition)',
  approx_distinct: 'count(DISTINCT x)',
  approx_percentile: 'percentile_cont(0.5) WITHIN GROUP (ORDER BY x)',
  arbitrary: 'min(x)',
  array_distinct: 'ARRAY(SELECT DISTINCT v FROM unnest(x) t(v))',
  array_sort: 'ARRAY(SELECT v FROM unnest(x) t(v) ORDER BY v)',
  element_at: "x[1] for an array, or x ->> 'key' for a map",
  from_unixtime: 'to_timestamp(x)',
  to_unixtime: 'extract(epoch from x)',
  json_array_contains: "contains(x, 'value')",
  json_format: 'CAST(x AS varchar)',
  last_day_of_month: "date(date_trunc('month', x) + interval '1 month -1 day')",
  map_agg: 'jsonb_object_agg(key, value)',
  map_keys: 'jsonb_object_keys(x)',
  regexp_extract: 'substring(x from pattern)',
  split: 'string_to_array(x, separator)',
};

interface Failure {
  cause: string;
  source: string;
  dialect: SqlDialect;
  tables: readonly Table[];
}

function forDottedColumn({ cause, source, dialect, tables }: Failure): string | undefined {
  const name = /FROM-clause entry for table "(\w+)"/.exec(cause)?.[1];
  const has = (type: string): boolean =>
    tables.some((table) =>
      tableIn(dialect, table).columns.some((column) => column.name === name && column.type === type),
    );
  if (name === undefined) return undefined;
  if (has('text[]'))
    return `${name} is an array of texts. Write ${name}[1], or CROSS JOIN UNNEST(${name}) t(item).`;
  if (!has('jsonb')) return undefined;
  const member = new RegExp(`\\b${name}"?\\."?(\\w+)`, 'i').exec(source)?.[1]?.toLowerCase() ?? 'member';
  const members = own(rowMembers, name);
  if (dialect === 'Presto' && members) return `The members of ${name} are ${listOf(members)}.`;
  return `${name} is JSON. Write ${name} ->> '${member}' for a text, or ${name} -> '${member}' for a list or an object.`;
}

function forSyntax({ cause, source, dialect }: Failure): string | undefined {
  if (!cause.startsWith('syntax error')) return undefined;
  if (/\bas\s+(array|map|row)\s*[(<]/i.test(source))
    return 'To take JSON apart, write CROSS JOIN jsonb_array_elements(x) t(item) or CROSS JOIN jsonb_each_text(x) t(key, value). For an array, write CROSS JOIN UNNEST(x) t(item).';
  return dialect === 'PostgreSQL' && /\btry_cast\s*\(/i.test(source)
    ? `In place of TRY_CAST, write ${forFunction.try_cast ?? ''}.`
    : undefined;
}

function forTypes({ cause, dialect }: Failure): string | undefined {
  if (!/^(function|operator) .*does not exist/.test(cause)) return undefined;
  if (cause.includes('jsonb'))
    return "For a part of a JSON value, write json_extract_scalar(x, '$.member'). For all of it as text, write CAST(x AS varchar).";
  if (dialect === 'Presto')
    return cause.includes('text')
      ? 'Ids, timestamps and datakeys are text. Write from_iso8601_timestamp(x) for a timestamp, or CAST(x AS double) for a number.'
      : undefined;
  if (cause.includes('uuid')) return 'To use an id as text, write CAST(x AS text).';
  return cause.includes('timestamp')
    ? "To use a timestamp as text, write to_char(x, 'YYYY-MM-DD'), or another format."
    : undefined;
}

function forCall({ cause }: Failure): string | undefined {
  const name = /^the function "(\w+)" is not allowed/.exec(cause)?.[1] ?? '';
  const rewrite = own(forFunction, name);
  return rewrite && `In place of ${name}, write ${rewrite}.`;
}

/** The cause, and how to rewrite the query if that is known. */
export function withRewriteHint(failure: Failure): string {
  const hint = forCall(failure) ?? forDottedColumn(failure) ?? forSyntax(failure) ?? forTypes(failure);
  // The hint is better than a guess at the name, and than PostgreSQL's advice to add casts.
  return hint
    ? `${failure.cause.replace(/\.?( (Did you mean|No \w+ matches) .*)?$/, '.')} ${hint}`
    : failure.cause;
}
