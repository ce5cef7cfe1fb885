import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { openDatabase, type Db } from '../../db/database.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { invalid } from '../../domain/refusal.ts';
import { transact } from '../../services/transact.ts';
import { connectionIn, eventually } from '../support/anteroom.ts';
import {
  createEntity,
  entityOf,
  launch,
  properties,
  publishJourney,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { ingest } from '../support/integration.ts';
import { sql } from '../support/sql.ts';

const { databaseUrl } = connectionIn(process.env.TEST_STACK!);
let api: Client;
let db: Db;

beforeAll(async () => {
  api = await newTenant();
  db = openDatabase(databaseUrl);
});
afterAll(() => db.destroy());

describe('an operation inside another change', () => {
  /** Runs a change whose steps each write a row, an event and a wake-up, and gives the names of those that were kept. */
  async function keptOf(
    work: (change: any, write: (change: any, name: string) => Promise<void>) => Promise<void>,
  ) {
    const { tenantId } = api.connection;
    const id = randomUUID();
    const write = async (change: any, name: string) => {
      await change.db('feeds').insert({ tenantId, feed: id, reader: name, position: 0 });
      change.record({
        type: 'tenant:settingschanged',
        resourceType: 'Tenant',
        resourceId: id,
        details: { name },
      });
      change.wake({ workflowId: `${id}/${name}`, start: null });
    };
    // The relay would take the wake-ups away, so they are read before the commit.
    return db.transaction(async (outer) => {
      await transact({ db: outer, caller: systemCaller(tenantId) } as any, (change) => work(change, write));
      const names = async (text: string) =>
        ((await outer.raw<any>(text, [id])) as any).rows.map(({ name }: any) => name).sort();
      return {
        rows: await names('select reader as name from feeds where feed = ?'),
        events: await names(`select details ->> 'name' as name from events where resource_id = ?`),
        wakeups: await names(
          `select split_part(workflow_id, '/', 2) as name from wakeups where starts_with(workflow_id, ?)`,
        ),
      };
    });
  }
  const all = (...names: string[]) => ({ rows: names, events: names, wakeups: names });
  const refusal = () => invalid('field', 'REFUSED', 'is refused.');

  test('is undone by its refusal, with its events and wake-ups, and the rest is kept', async () => {
    const kept = await keptOf(async (change, write) => {
      await write(change, 'a');
      const refused = transact(change, async (inner) => {
        await write(inner, 'b');
        await transact(inner, (innermost) => write(innermost, 'c'));
        throw refusal();
      });
      await expect(refused).rejects.toThrow('is refused');
      await transact(change, (inner) => write(inner, 'd'));
    });
    expect(kept).toEqual(all('a', 'd'));
  });

  test('undoes only its own level, also after an error of PostgreSQL', async () => {
    const kept = await keptOf((change, write) =>
      transact(change, async (inner) => {
        await write(inner, 'a');
        const twice = transact(inner, async (innermost) => {
          await write(innermost, 'b');
          await write(innermost, 'b');
        });
        await expect(twice).rejects.toMatchObject({ code: '23505' });
        await write(inner, 'c');
      }),
    );
    expect(kept).toEqual(all('a', 'c'));
  });
});

describe('an incoming event takes its locks in the order of a command', () => {
  const item = (id: string) => ({ id, properties: properties({ registrationNumber: '42' }) });

  /** Sends the event while one row is locked, and checks that it has not locked the entity meanwhile. */
  async function expectWaitsBefore(entityId: string, table: string, id: string, event: object) {
    const holder = new pg.Client(databaseUrl);
    await holder.connect();
    let outcome;
    try {
      await holder.query('begin');
      const [{ pid }] = (
        await holder.query(`select pg_backend_pid() as pid from ${table} where id = $1 for no key update`, [
          id,
        ])
      ).rows;
      outcome = ingest(api, { eventType: 'dataimport', ...event });
      await eventually(
        async () =>
          (await sql('select from pg_stat_activity where $1 = any(pg_blocking_pids(pid))', [pid])).length > 0,
      );
      await holder.query('select from entities where id = $1 for no key update nowait', [entityId]);
    } finally {
      await holder.end();
    }
    expect((await outcome).status.status).toBe('Processed');
    expect(valuesOf(await entityOf(api, entityId)).registrationNumber).toBe('42');
  }

  test("a journey's draft before its client", async () => {
    const type = await publishJourney(api, [stage('Only', [{ name: 'Wait', taskType: 'BlockingTask' }])]);
    const { entityId, draft, reaches } = await launch(api, await createEntity(api), type);
    const payload = { entities: [item(entityId)], blockingTask: {} };
    await expectWaitsBefore(entityId, 'entity_drafts', draft.id, { entityId, payload });
    await reaches('Done');
  });

  test('entities by id, whatever their order in the event', async () => {
    const [first, second] = [await createEntity(api), await createEntity(api)].sort();
    await expectWaitsBefore(second, 'entities', first, {
      payload: { entities: [item(second), item(first)] },
    });
  });
});
