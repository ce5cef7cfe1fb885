// Presto's functions, in a schema that is on the search path only of a report in that dialect. It comes before
// pg_catalog there, so a function of both must name pg_catalog in its body.

const sqlFunction = (signature: string, returns: string, expression: string): string =>
  `create function presto.${signature} returns ${returns} language sql stable as $$ select ${expression} $$;`;

/** A member of a row: `accesslayers.geographic` is run as `geographic(accesslayers)`. */
const member = (name: string, type: string): string =>
  sqlFunction(`${name}(jsonb)`, type, `($1 ->> '${name}')::${type}`);
const listMember = (name: string): string =>
  sqlFunction(
    `${name}(jsonb)`,
    'text[]',
    `case when jsonb_typeof($1 -> '${name}') = 'array' then array(select jsonb_array_elements_text($1 -> '${name}')) end`,
  );

const fields = {
  ...{
    year: 'year',
    quarter: 'quarter',
    month: 'month',
    week: 'week',
    day: 'day',
    hour: 'hour',
    minute: 'minute',
  },
  ...{ day_of_month: 'day', day_of_week: 'isodow', day_of_year: 'doy' },
};
const dateParts = Object.entries(fields).flatMap(([name, field]) =>
  ['timestamptz', 'text'].map((type) =>
    sqlFunction(`${name}(${type})`, 'bigint', `extract(${field} from $1::timestamptz)::bigint`),
  ),
);

/** A table's timestamps are text, and may still be compared with a date or a time. */
const comparisons = ['=', '<>', '<', '<=', '>', '>='].flatMap((operator, index) =>
  [
    ['text', 'timestamptz'],
    ['timestamptz', 'text'],
  ].map(
    ([
      left = '',
      right = '',
    ]) => `${sqlFunction(`compare_${index}(${left}, ${right})`, 'boolean', `$1::timestamptz ${operator} $2::timestamptz`)}
      create operator presto.${operator} (function = presto.compare_${index}, leftarg = ${left}, rightarg = ${right});`,
  ),
);

const specifiers = {
  ...{
    Y: 'YYYY',
    y: 'YY',
    m: 'MM',
    c: 'FMMM',
    M: 'FMMonth',
    b: 'Mon',
    d: 'DD',
    e: 'FMDD',
    j: 'DDD',
    W: 'FMDay',
    a: 'Dy',
  },
  ...{
    H: 'HH24',
    k: 'FMHH24',
    h: 'HH12',
    I: 'HH12',
    l: 'FMHH12',
    i: 'MI',
    s: 'SS',
    S: 'SS',
    f: 'US',
    p: 'AM',
  },
  ...{ T: 'HH24:MI:SS', r: 'HH12:MI:SS AM', v: 'IW', x: 'IYYY', '%': '"%"' },
};

export default String.raw`
alter table saved_queries add column sql_dialect text not null default 'PostgreSQL';
alter table reports add column sql_dialect text not null default 'PostgreSQL';

create schema presto;
grant usage on schema presto to public;

${['geographic', 'businessrelated'].map(listMember).join('\n')}
${['duedate', 'approachingduedate', 'launchid', 'cancellationreason'].map((name) => member(name, 'text')).join('\n')}
${['committedhours', 'approachingduehours'].map((name) => member(name, 'numeric')).join('\n')}
${dateParts.join('\n')}
${comparisons.join('\n')}

-- The second argument is a null of the wanted type.
create function presto.try_cast(given anyelement, result anycompatible) returns anycompatible language plpgsql stable as $$
begin
  result := given;
  return result;
exception when data_exception then
  return null;
end $$;

-- PostgreSQL reads more texts than Presto does, such as "today" for a date and "yes" for a boolean.
create function presto.try_cast(given text, result anycompatible) returns anycompatible language plpgsql stable as $$
begin
  if pg_typeof(result) in ('date', 'timestamp', 'timestamptz') and given !~ '^\s*\d{4}-\d'
     or pg_typeof(result) = 'boolean'::regtype and given !~* '^(true|false|t|f|1|0)$' then
    return null;
  end if;
  result := given;
  return result;
exception when data_exception then
  return null;
end $$;

-- A format such as %Y-%m-%d, as to_char writes it.
create function presto.date_pattern(format text) returns text language plpgsql immutable strict as $$
declare
  known constant jsonb := '${JSON.stringify(specifiers)}';
  part text;
  pattern text := '';
begin
  for part in select (regexp_matches(format, '%.{0,1}|[^%]+', 'g'))[1] loop
    if left(part, 1) <> '%' then
      pattern := pattern || '"' || pg_catalog.regexp_replace(part, '["\\]', '\\\&', 'g') || '"';
    elsif known -> substr(part, 2) is null then
      raise invalid_parameter_value using message = 'the date format has ' || part || ', which is not served', hint = 'Use to_char or to_timestamp.';
    else
      pattern := pattern || (known ->> substr(part, 2));
    end if;
  end loop;
  return pattern;
end $$;

${[
  sqlFunction('date_format(timestamptz, text)', 'text', 'to_char($1, presto.date_pattern($2))'),
  sqlFunction('date_format(text, text)', 'text', 'presto.date_format($1::timestamptz, $2)'),
  sqlFunction('date_parse(text, text)', 'timestamptz', 'to_timestamp($1, presto.date_pattern($2))'),
  sqlFunction('to_iso8601(timestamptz)', 'text', `to_char($1, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`),
  sqlFunction('to_iso8601(date)', 'text', '$1::text'),
  sqlFunction('to_unixtime(timestamptz)', 'float8', 'extract(epoch from $1)::float8'),
  sqlFunction('date_trunc(text, date)', 'date', 'pg_catalog.date_trunc($1, $2::timestamptz)::date'),
  sqlFunction('date_trunc(text, text)', 'timestamptz', 'pg_catalog.date_trunc($1, $2::timestamptz)'),
  sqlFunction('date_add(text, bigint, date)', 'date', 'reporting.date_add($1, $2, $3::timestamptz)::date'),
  sqlFunction('date_add(text, bigint, text)', 'timestamptz', 'reporting.date_add($1, $2, $3::timestamptz)'),
  ...['text, text', 'text, timestamptz', 'timestamptz, text'].map((types) =>
    sqlFunction(
      `date_diff(text, ${types})`,
      'bigint',
      'reporting.date_diff($1, $2::timestamptz, $3::timestamptz)',
    ),
  ),
  sqlFunction(
    'texts_of(jsonb)',
    'text[]',
    `case when jsonb_typeof($1) = 'array' then array(select jsonb_array_elements_text($1)) end`,
  ),
  // A negative start counts from the end, and a start of 0 or outside the text gives an empty text.
  ...['substr', 'substring'].flatMap((name) => [
    sqlFunction(
      `${name}(text, integer)`,
      'text',
      `case when $2 > 0 then pg_catalog.substr($1, $2) when -$2 > length($1) then '' else right($1, -$2) end`,
    ),
    sqlFunction(
      `${name}(text, integer, integer)`,
      'text',
      `left(presto.${name}($1, $2), case when $3 < 0 then 0 else $3 end)`,
    ),
  ]),
  // PostgreSQL rounds a half to the even number.
  sqlFunction(
    'round(float8)',
    'float8',
    'case when abs($1 - trunc($1)) = 0.5 then trunc($1) + sign($1) else pg_catalog.round($1) end',
  ),
  sqlFunction(
    'concat(text[], text[])',
    'text[]',
    'case when $1 is not null and $2 is not null then $1 || $2 end',
  ),
  sqlFunction('round(float8, integer)', 'float8', 'pg_catalog.round($1::numeric, $2)::float8'),
  sqlFunction('round(bigint, integer)', 'bigint', 'pg_catalog.round($1::numeric, $2)::bigint'),
  sqlFunction('round(integer, integer)', 'bigint', 'pg_catalog.round($1::numeric, $2)::bigint'),
  sqlFunction(
    'concat(variadic text[])',
    'text',
    `case when array_position($1, null) is null then array_to_string($1, '') end`,
  ),
  sqlFunction(
    'split(text, text)',
    'text[]',
    `case when $1 = '' then array[''] else string_to_array($1, $2) end`,
  ),
  sqlFunction('split_part(text, text, integer)', 'text', '(presto.split($1, $2))[$3]'),
  sqlFunction(
    'regexp_extract(text, text, integer default 0)',
    'text',
    `(regexp_match($1, '(' || $2 || ')'))[$3 + 1]`,
  ),
  sqlFunction(
    `regexp_replace(text, text, text default '')`,
    'text',
    String.raw`pg_catalog.regexp_replace($1, $2, pg_catalog.regexp_replace($3, '\$(\d)', '\\\1', 'g'), 'g')`,
  ),
  sqlFunction(
    'element_at(anyarray, integer)',
    'anyelement',
    '$1[case when $2 < 0 then cardinality($1) + $2 + 1 else $2 end]',
  ),
  sqlFunction('element_at(jsonb, text)', 'text', '$1 ->> $2'),
  sqlFunction(
    'json_array_length(jsonb)',
    'integer',
    `case when jsonb_typeof($1) = 'array' then jsonb_array_length($1) end`,
  ),
  sqlFunction('json_array_contains(jsonb, text)', 'boolean', 'reporting.contains($1, $2)'),
].join('\n')}
`;
