import type { ColumnTypes } from './column-types.ts';
import type { Json, Tables } from './generated.ts';

export type TableName = keyof Tables;

type Generated<Table extends TableName> = Tables[Table]['row'];

/** The JSON text of a value. `toJson` and `withJson` make it. */
export type JsonText<Value> = string & { readonly jsonOf: Value };

type DomainType<Table, Column, Otherwise> = Table extends keyof ColumnTypes
  ? Column extends keyof ColumnTypes[Table]
    ? Exclude<ColumnTypes[Table][Column], null> | Extract<Otherwise, null>
    : Otherwise
  : Otherwise;

/** A row as a query gives it: `Row<'tenants'>`, or `Row<'tenants', 'id' | 'name'>` for some of its columns. */
export type Row<Table extends TableName, Columns extends keyof Generated<Table> = keyof Generated<Table>> = {
  [Column in Columns]: DomainType<Table, Column, Generated<Table>[Column]>;
};

/** An array must go as JSON text, since pg would send it as a PostgreSQL array. */
type JsonToWrite<Value> = JsonText<Exclude<Value, null>> | Exclude<Value, readonly unknown[]>;

type ToWrite<Table, Column, Type> = [NonNullable<Type>] extends [Json]
  ? JsonToWrite<DomainType<Table, Column, Type>>
  : DomainType<Table, Column, Type>;

/** A row to insert. A column that has a default, or may be null, is optional. */
export type NewRow<Table extends TableName, Columns = Tables[Table]['insert']> = {
  [Column in keyof Columns]: ToWrite<Table, Column, Columns[Column]>;
};

type Labelled<Table extends string, Columns> = `${Table}.${Columns & string}`;

type JsonColumns<Columns> = {
  [Column in keyof Columns]: NonNullable<Columns[Column]> extends Json ? Column : never;
}[keyof Columns];

type Mapped = { [Table in keyof ColumnTypes]: Labelled<Table, keyof ColumnTypes[Table]> }[keyof ColumnTypes];
type Existing = { [Table in TableName]: Labelled<Table, keyof Generated<Table>> }[TableName];
type HoldingJson = { [Table in TableName]: Labelled<Table, JsonColumns<Generated<Table>>> }[TableName];

type MistypedIn<Table extends TableName> = {
  [Column in keyof Generated<Table>]: Row<Table>[Column] extends Generated<Table>[Column] ? never : Column;
}[keyof Generated<Table>];
type Mistyped = { [Table in TableName]: Labelled<Table, MistypedIn<Table>> }[TableName];

type MustBeNone<Columns extends never> = Columns;

/**
 * Each line fails to compile, and names the column, when column-types.ts disagrees with the schema.
 * @public Nothing imports it; the tag tells the check for unused code to allow that.
 */
export interface ColumnTypeChecks {
  mappedButNotInTheSchema: MustBeNone<Exclude<Mapped, Existing>>;
  jsonButNotMapped: MustBeNone<Exclude<HoldingJson, Mapped>>;
  mappedToAnotherType: MustBeNone<Exclude<Mistyped, HoldingJson>>;
}
