// Works out which columns a query may name, and what row it gives, from the strings that knex is given.
import type { Knex } from 'knex';
import type { Row, TableName } from './rows.ts';

/** A table as a query names it: `'entities'` or `'entities as e'`. */
export type TableRef = TableName | `${TableName} as ${string}`;

/** A subquery under an alias. */
export interface Aliased<Alias extends string, Columns> {
  readonly alias: Alias;
  readonly columns: Columns;
}

/** What a query reads from. For a join, it is the union of its parts. */
export type Source = TableRef | Aliased<string, unknown>;

export type TableOf<From> = From extends `${infer Table extends TableName} as ${string}`
  ? Table
  : From & TableName;

type AliasOf<From> =
  From extends Aliased<infer Alias, unknown>
    ? Alias
    : From extends `${string} as ${infer Alias}`
      ? Alias
      : From & string;

type RowOf<From> = From extends Aliased<string, infer Columns> ? Columns : Row<TableOf<From>>;

/** The right side of a left join, in which every column may be null. */
export type LeftJoined<From> = Aliased<
  AliasOf<From>,
  { [Name in keyof RowOf<From>]: RowOf<From>[Name] | null }
>;

/** `'id'` or `'e.id'`. */
export type Column<From> = From extends unknown
  ? (keyof RowOf<From> & string) | `${AliasOf<From>}.${keyof RowOf<From> & string}`
  : never;

type NameOf<Ref> = Ref extends `${string}.${infer Name}` ? Name : Ref;

export type ValueOf<From, Ref> = From extends unknown
  ? Ref extends Column<From>
    ? RowOf<From>[NameOf<Ref> & keyof RowOf<From>]
    : never
  : never;

/** `'e.id'`, `'e.id as entityId'`, `'e.*'`, a subquery with one column, or `db.raw<{ count: number }>(…)`. */
export type Selectable<From> =
  Column<From> | `${Column<From>} as ${string}` | `${AliasOf<From>}.*` | Aliased<string, unknown> | Knex.Raw;

type AllOf<From, Alias> = From extends unknown ? (AliasOf<From> extends Alias ? RowOf<From> : never) : never;

type Gives<From, Item> = Item extends `${infer Alias}.*`
  ? AllOf<From, Alias>
  : Item extends `${infer Ref} as ${infer Name}`
    ? Record<Name, ValueOf<From, Ref>>
    : Item extends string
      ? Record<NameOf<Item>, ValueOf<From, Item>>
      : Item extends Aliased<infer Name, infer Columns>
        ? Record<Name, Columns[keyof Columns]>
        : Item extends Knex.Raw<infer Computed>
          ? unknown extends Computed
            ? object
            : Computed
          : never;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** The row that these items of a select list give. */
export type Selected<From, Items> = Intersection<Gives<From, Items>>;

/** A query that has selected nothing gives every column. */
export type ResultOf<From, Picked> = unknown extends Picked ? Intersection<RowOf<From>> : Picked;
