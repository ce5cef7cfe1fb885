const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** The kinds of node in PostgreSQL's parse tree that a report may have. */
export const allowedNodes = words(`
  SelectStmt CommonTableExpr ResTarget RangeVar RangeSubselect RangeFunction JoinExpr SortBy WindowDef GroupingSet GroupingFunc
  ColumnRef A_Star A_Const A_Expr A_ArrayExpr A_Indirection A_Indices BoolExpr NullTest BooleanTest CaseExpr CaseWhen CoalesceExpr MinMaxExpr
  RowExpr SubLink FuncCall NamedArgExpr TypeCast CollateClause SQLValueFunction List String Integer Float Boolean`);

export const allowedTypes = words(`
  text varchar bpchar int2 int4 int8 numeric float4 float8 double bool date time timestamp timestamptz interval json jsonb jsonpath uuid`);

/** None reads a table, a file or a setting, sleeps, or makes a large value out of a small one. */
export const allowedFunctions = words(`
  count sum avg min max bool_and bool_or every array_agg string_agg json_agg jsonb_agg json_object_agg jsonb_object_agg any_value
  stddev stddev_pop stddev_samp variance var_pop var_samp corr mode percentile_cont percentile_disc
  row_number rank dense_rank percent_rank cume_dist ntile lag lead first_value last_value nth_value
  abs ceil ceiling floor round trunc sign mod div power sqrt exp ln log log10 width_bucket
  lower upper initcap length char_length character_length btrim ltrim rtrim left right substr substring position strpos overlay
  replace translate reverse concat concat_ws split_part starts_with chr ascii md5 normalize lpad rpad like_escape similar_to_escape
  regexp_like regexp_match regexp_matches regexp_replace regexp_substr regexp_count regexp_split_to_array regexp_split_to_table
  string_to_array string_to_table to_char to_number to_date to_timestamp
  now date age date_trunc date_part date_bin extract timezone overlaps make_date make_timestamp make_interval justify_interval
  unnest cardinality array_length array_position array_append array_prepend array_cat array_remove array_to_string generate_series
  to_json to_jsonb row_to_json json_build_object jsonb_build_object json_build_array jsonb_build_array jsonb_typeof jsonb_pretty
  json_array_length jsonb_array_length jsonb_array_elements jsonb_array_elements_text jsonb_each jsonb_each_text jsonb_object_keys
  jsonb_extract_path jsonb_extract_path_text jsonb_path_query jsonb_path_query_array jsonb_path_query_first jsonb_path_exists jsonb_strip_nulls
  num_nulls num_nonnulls
  contains json_extract json_extract_scalar json_parse array_join date_diff date_add from_iso8601_date from_iso8601_timestamp`);
