// The part of knex's query builder that Anteroom uses, with stricter types. Nothing here exists at run time.
// knex's own types, even when given the tables, accept any string as a column and then give `any`, and they
// lose a table's type under an alias. To use another of knex's methods, declare it here.
import type { Knex } from 'knex';
import type {
  Aliased,
  Column,
  LeftJoined,
  ResultOf,
  Selectable,
  Selected,
  Source,
  TableOf,
  TableRef,
  ValueOf,
} from './columns.ts';
import type { NewRow, Row, TableName } from './rows.ts';

type OneOrMany<Item> = Item | readonly Item[];
type OrRaw<Values> = { [Name in keyof Values]: Values[Name] | Knex.Raw };

/** TypeScript finds an extra member only in an object literal. This finds it in a variable or a spread too. */
type Only<Given, Names> = Given & Record<Exclude<keyof Given, Names>, never>;

type Filter<From> = { [Ref in Column<From>]?: ValueOf<From, Ref> | Knex.Raw };
type Insert<From> = OrRaw<NewRow<TableOf<From>>>;
/** A column that PostgreSQL generates can be set only to `default`. */
type Update<From> = Partial<
  Insert<From> & Record<Exclude<keyof Row<TableOf<From>>, keyof Insert<From>>, Knex.Raw>
>;
type Operator = '=' | '<>' | '<' | '<=' | '>' | '>=';
type Direction = 'asc' | 'desc';
type Binding = Knex.Value | readonly string[];
type Bindings = readonly Binding[] | Record<string, Binding>;

/** A condition that several queries share. It is told the alias at run time, so its columns are not checked. */
export type Condition = (query: Query<Aliased<string, Record<string, unknown>>>) => void;

interface Write<From> extends Knex.Raw<unknown> {
  returning<Item extends Column<From>>(columns: OneOrMany<Item>): Promise<Selected<From, Item>[]>;
}

interface Insertion<From> extends Write<From> {
  onConflict(columns?: OneOrMany<Column<From>>): {
    ignore(): Write<From>;
    merge(columns?: readonly Column<From>[]): Write<From>;
  };
}

/** `From` is the tables in the query, and `Picked` is the row that it has selected so far. */
export interface Query<From extends Source, Picked = unknown> extends Knex.Raw<ResultOf<From, Picked>[]> {
  select<Items extends Selectable<From>[]>(
    ...items: Items
  ): Query<From, Picked & Selected<From, Items[number]>>;
  distinct<Items extends Column<From>[]>(
    ...columns: Items
  ): Query<From, Picked & Selected<From, Items[number]>>;
  first(): Promise<ResultOf<From, Picked> | undefined>;
  first<Items extends Selectable<From>[]>(
    ...items: Items
  ): Promise<(Picked & Selected<From, Items[number]>) | undefined>;
  /** Only for a column whose name is one word: knex looks for it in rows that are in camel case by then. */
  pluck<Ref extends Column<From>>(column: Ref): Promise<ValueOf<From, Ref>[]>;
  count(): Query<From, Picked & { count: number }>;

  join<To extends Source>(
    to: To,
    left: Column<From | To>,
    right: Column<From | To>,
  ): Query<From | To, Picked>;
  join<To extends Source>(to: To, on: { [Ref in Column<To>]?: Column<From> }): Query<From | To, Picked>;
  leftJoin<To extends Source>(
    to: To,
    left: Column<From | To>,
    right: Column<From | To>,
  ): Query<From | LeftJoined<To>, Picked>;
  joinRaw<To extends Source = never>(text: string): Query<From | To, Picked>;

  where(condition: ((query: Query<From>) => void) | Knex.Raw): this;
  // oxlint-disable-next-line typescript/unified-signatures -- A union of two functions gives a callback no types.
  where(condition: Condition): this;
  where<Given extends Filter<From>>(filter: Only<Given, Column<From>>): this;
  where<Ref extends Column<From>>(column: Ref, value: ValueOf<From, Ref> | Knex.Raw): this;
  where<Ref extends Column<From>>(column: Ref, operator: Operator, value: ValueOf<From, Ref>): this;
  orWhere(condition: (query: Query<From>) => void): this;
  whereNot<Ref extends Column<From>>(column: Ref, value: ValueOf<From, Ref>): this;
  whereIn<Ref extends Column<From>>(column: Ref, values: readonly ValueOf<From, Ref>[] | Knex.Raw): this;
  whereNotIn<Ref extends Column<From>>(column: Ref, values: readonly ValueOf<From, Ref>[]): this;
  whereBetween<Ref extends Column<From>>(column: Ref, range: [ValueOf<From, Ref>, ValueOf<From, Ref>]): this;
  whereNull(column: Column<From>): this;
  whereNotNull(column: Column<From>): this;
  whereExists(subquery: Knex.Raw): this;
  orWhereExists(subquery: Knex.Raw): this;
  whereRaw(text: string, bindings?: Bindings): this;
  orWhereRaw(text: string, bindings?: Bindings): this;

  groupBy(...columns: Column<From>[]): this;
  groupByRaw(text: string): this;
  orderBy(column: Column<From>, direction?: Direction): this;
  orderBy(columns: (Column<From> | { column: Column<From>; order: Direction })[]): this;
  orderByRaw(text: string, bindings?: Bindings): this;
  offset(rows: number): this;
  limit(rows: number): this;
  union(other: Knex.Raw<Picked[]>): this;
  as<Alias extends string>(alias: Alias): Aliased<Alias, ResultOf<From, Picked>>;
  clone(): this;

  forUpdate(): this;
  forNoKeyUpdate(alias?: string): this;
  forShare(): this;
  skipLocked(): this;

  insert<Given extends Insert<From>>(rows: readonly Only<Given, keyof Insert<From>>[]): Insertion<From>;
  // oxlint-disable-next-line typescript/unified-signatures -- A union lets an extra column in a list of rows pass.
  insert<Given extends Insert<From>>(row: Only<Given, keyof Insert<From>>): Insertion<From>;
  update<Given extends Update<From>>(
    change: Only<Given, keyof Update<From>>,
  ): Promise<number> & Pick<Write<From>, 'returning'>;
  delete(): Promise<number>;
}

/** It has no methods, so a query on a table that does not exist fails to compile. */
interface UnknownTable {
  readonly unknownTable: true;
}

interface CheckedCalls {
  <Table extends TableRef>(table: Table): Query<Table>;
  (table: string): UnknownTable;
  from<From extends Aliased<string, unknown>>(subquery: From | Knex.Raw<From>): Query<From>;
  /** Two writes as one statement. `statement` is a query that has not been awaited. */
  with(
    alias: string,
    statement: PromiseLike<unknown>,
  ): {
    into<Table extends TableName>(
      table: Table,
    ): Pick<Query<Table>, 'insert'> & { insert(rows: Knex.Raw): Promise<unknown> };
  };
  withMaterialized(alias: string, subquery: Knex.Raw): Pick<Query<never>, 'first'>;
  // TypeScript tries signatures with a literal type first. knex's has a `null`, so this one needs it too.
  transaction(work?: null): Promise<CheckedCalls & Knex.Transaction>;
  transaction<T>(work: (transaction: CheckedKnex) => Promise<T>, config?: Knex.TransactionConfig): Promise<T>;
}

/** In this order, so that the checked signatures are tried before knex's own. */
export type CheckedKnex = CheckedCalls & Knex;
