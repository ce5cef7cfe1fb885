import pg from 'pg';
import { connectionIn } from './anteroom.ts';

/** On the stack that the API tests share, for what no route can do, such as letting ten minutes pass. */
export async function sql(text: string, values: unknown[] = []) {
  const client = new pg.Client(connectionIn(process.env.TEST_STACK!).databaseUrl);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}
