import type { Knex } from 'knex';
import type pg from 'pg';

// Planning a query by key takes PostgreSQL several times as long as running it. A prepared statement keeps its
// plan whatever the values are, so it is asked for only where no value could make another plan better.

const MOST_PER_CONNECTION = 200;

type Statement = pg.QueryConfig & { prepared?: true };

export function prepared<Q extends Pick<Knex.Raw, 'options'> | Pick<Knex.QueryBuilder, 'options'>>(
  query: Q,
): Q {
  void query.options({ prepared: true });
  return query;
}

/** For a transaction that works on one record, by its keys. */
export function prepareAll(transaction: Knex): void {
  if (transaction.isTransaction) (transaction.client as Knex.Client).on('start', prepared);
}

/** Gives a name to each statement that asked for it, which makes pg prepare it once. */
export function nameStatements(connection: pg.Client): void {
  const names = new Map<string, string>();
  const query = connection.query.bind(connection) as (
    statement: Statement | string,
    ...rest: unknown[]
  ) => unknown;
  const named: typeof query = (statement, ...rest) => {
    if (typeof statement !== 'string' && statement.prepared && statement.values?.length) {
      const { text } = statement;
      if (!names.has(text) && names.size < MOST_PER_CONNECTION) names.set(text, `s${names.size}`);
      statement.name = names.get(text);
    }
    return query(statement, ...rest);
  };
  Object.assign(connection, { query: named });
}
