import { randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openVault, type Vault } from '../../adapters/vault.ts';
import { openDatabase, type Db } from '../../db/database.ts';
import { insertEvents } from '../../db/events.ts';
import { readHead } from '../../domain/audit/kept-head.ts';
import { extendChains } from '../../services/audit/extend-chains.ts';
import { verifyChains } from '../../services/audit/verify-chains.ts';
import { openInstalledVault } from '../../services/installation/key-ring.ts';
import { anteroom, eventually } from '../support/anteroom.ts';
import { company, createEntity, openDraft } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { sql } from '../support/sql.ts';

const dataDir = process.env.TEST_STACK!;
const secretKey = Buffer.from(readFileSync(join(dataDir, 'secret.key'), 'utf8'), 'base64');

let vault: Vault;
let api: Client;
let db: Db;
let tenantId: string;
let entityId: string;
/** The entity's creation: it has values, and there are events on both sides of it. */
let target: { id: string; position: number };
let last: number;
let head: string;

const chained = (tenant = tenantId) =>
  eventually(async () => {
    const waiting = 'select from unchained_events u join events v on v.id = u.event_id where tenant_id = $1';
    return (await sql(waiting, [tenant])).length === 0;
  });

async function report(on: Db, heads: string[] = [], tenant = tenantId, key = vault) {
  for await (const each of verifyChains(
    { db: on, vault: key },
    { tenant, heads: heads.map((text) => readHead(text)!) },
  ))
    return each;
  throw new Error('No report.');
}

/** Tampers as the database's owner, with the triggers off, and takes it back after a look. */
async function afterTampering(statements: string, heads: string[] = []) {
  const trx = await db.transaction();
  try {
    await trx.raw(`set local session_replication_role = replica; ${statements}`);
    return await report(trx, heads);
  } finally {
    await trx.rollback();
  }
}

const verify = (tenant: string, ...args: string[]) =>
  anteroom(['audit', 'verify', '--data-dir', dataDir, '--tenant', tenant, ...args]).ended;

const record = (on: Db, tenant: string, count = 1, more = {}) =>
  insertEvents(
    on,
    {
      tenantId: tenant,
      actor: { kind: 'system', id: null },
      correlationId: null,
      occurredAt: new Date().toISOString(),
    },
    Array.from({ length: count }, () => ({
      id: randomUUID(),
      type: 'test:noted',
      resourceType: 'Test',
      resourceId: tenant,
      ...more,
    })),
  );

beforeAll(async () => {
  api = await newTenant();
  ({ tenantId } = api.connection);
  db = openDatabase(api.connection.databaseUrl);
  vault = await openInstalledVault(db, async () => secretKey);
  entityId = await createEntity(api, { ...company, legalEntityName: 'Société "Exemple" 例 🔨' });
  const draft = await openDraft(api, entityId);
  await draft.save({ legalEntityName: 'Example Hammers Ltd' });
  await draft.verify();
  await chained();
  [target] = await sql(
    'select id, position::integer from events join audit_links on event_id = id where resource_id = $1 order by position',
    [entityId],
  );
  ({ verified: last, head } = (await report(db)) as any);
});
afterAll(() => db.destroy());

const link = (offset = 0) => `tenant_id = '${tenantId}' and position = ${target.position + offset}`;
const cutTail = () => `
  delete from events where id in (select event_id from audit_links where tenant_id = '${tenantId}' and position >= ${target.position});
  delete from audit_links where tenant_id = '${tenantId}' and position >= ${target.position};`;

test('an untouched chain holds every event, and the command prints its head and takes it back', async () => {
  const [{ count }] = await sql('select count(*)::integer from events where tenant_id = $1', [tenantId]);
  const { code, stdout } = await verify(tenantId, '--json', '--head', head);
  expect([code, JSON.parse(stdout)]).toMatchObject([
    0,
    { intact: true, tenants: [{ tenantId, verified: count, unchained: 0, head, tampering: null }] },
  ]);
});

test.each([
  'update audit_links set hash = hash where false',
  'delete from audit_links where false',
  'delete from audit_heads where false',
  'delete from event_values where event_id = $target',
])('the database refuses: %s', async (statement) => {
  await expect(sql(statement.replace('$target', `'${target.id}'`))).rejects.toThrow(/is refused/);
});

test('a change to any column of an event names that event', async () => {
  const changes: Record<string, string> = {
    uuid: 'gen_random_uuid()',
    text: `'forged'`,
    jsonb: `'{"version": 1}'`,
    bytea: 'null',
    bigint: 'default',
    'timestamp with time zone': `occurred_at + interval '1 microsecond'`,
  };
  const columns = await sql(
    `select column_name, data_type from information_schema.columns where table_schema = 'public' and table_name = 'events'`,
  );
  expect(columns).toHaveLength(14);
  for (const { column_name: column, data_type: type } of columns) {
    const { tampering } = await afterTampering(
      `update events set ${column} = ${changes[type]} where id = '${target.id}'`,
    );
    const kind = column === 'id' ? 'eventDeleted' : 'eventChanged';
    expect({ column, ...tampering }).toMatchObject({
      column,
      kind,
      position: target.position,
      eventId: target.id,
    });
  }
});

test.each<[string, string, () => string]>([
  [
    'changed values',
    'valuesChanged',
    () => `update event_values set after = after || '{"country": "Malta"}' where event_id = '${target.id}'`,
  ],
  ['removed values', 'valuesRemoved', () => `delete from event_values where event_id = '${target.id}'`],
  ['a deleted event', 'eventDeleted', () => `delete from events where id = '${target.id}'`],
  ['a removed link', 'linkRemoved', () => `delete from audit_links where ${link()}`],
  [
    'a link with another time',
    'eventChanged',
    () => `update audit_links set chained_at = 'infinity' where ${link()}`,
  ],
  [
    'the first of two changes',
    'eventChanged',
    () => `update events set type = 'forged' where entity_id = '${entityId}'`,
  ],
])('%s is found', async (_name, kind, statements) => {
  expect(await afterTampering(statements())).toMatchObject({
    verified: target.position - 1,
    head: null,
    tampering: { kind, position: target.position, eventId: target.id },
  });
});

test('two events that changed places are found', async () => {
  const { tampering } = await afterTampering(`
    update audit_links set position = -1 where ${link()};
    update audit_links set position = position - 1 where ${link(1)};
    update audit_links set position = ${target.position + 1} where tenant_id = '${tenantId}' and position = -1`);
  expect(tampering).toMatchObject({ kind: 'eventChanged', position: target.position });
});

test('an inserted event is found, with a made-up link or with none', async () => {
  const id = randomUUID();
  const insert = `insert into events (id, tenant_id, type, resource_type, resource_id, actor_kind, occurred_at)
                  values ('${id}', '${tenantId}', 'forged', 'Entity', '${entityId}', 'system', now());`;
  expect((await afterTampering(insert)).tampering).toMatchObject({ kind: 'eventUnlinked', eventId: id });
  const linked = `${insert} insert into audit_links values ('${tenantId}', ${last + 1}, '${id}', now(), 'made up')`;
  expect((await afterTampering(linked)).tampering).toMatchObject({
    kind: 'eventChanged',
    position: last + 1,
    eventId: id,
  });
});

test('a cut tail is found, also when the stored head is set back or the whole log is gone', async () => {
  const { position } = target;
  expect((await afterTampering(cutTail())).tampering).toMatchObject({ kind: 'truncated', position });
  const setBack = `update audit_heads set (position, seal) = (select position, hash from audit_links where ${link(-1)})
                   where tenant_id = '${tenantId}'`;
  expect((await afterTampering(cutTail() + setBack)).tampering).toMatchObject({
    kind: 'headChanged',
    position,
  });
  const wipe = ['events', 'audit_links', 'audit_heads'].map(
    (table) => `delete from ${table} where tenant_id = '${tenantId}'`,
  );
  expect((await afterTampering(wipe.join(';'))).tampering).toMatchObject({ kind: 'truncated', position: 1 });
});

test('a database that was set back as a whole is found only by a head that was kept', async () => {
  const seal = vault.digest(
    'audit head',
    (await sql(`select hash from audit_links where ${link(-1)}`))[0].hash,
  );
  const restore = `${cutTail()} update audit_heads set position = ${target.position - 1}, seal = '${seal}' where tenant_id = '${tenantId}'`;
  expect((await afterTampering(restore)).tampering).toBeNull();
  expect((await afterTampering(restore, [head])).tampering).toMatchObject({
    kind: 'truncated',
    position: target.position,
  });
  const other = `${tenantId}:${last}:${'x'.repeat(43)}`;
  expect((await report(db, [other])).tampering).toMatchObject({ kind: 'headDiffers', position: last });
});

test('the chain depends on the secret key, and the command tells a wrong key from tampering', async () => {
  const key = randomBytes(32);
  expect((await report(db, [], tenantId, openVault(key))).tampering).toMatchObject({ position: 1 });
  const run = anteroom(['audit', 'verify', '--data-dir', dataDir], {
    ANTEROOM_SECRET_KEY: key.toString('base64'),
  });
  expect(await run.ended).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('another secret key'),
  });
});

test('an unknown tenant and a malformed head are refused', async () => {
  await expect(report(db, [], 'Nobody')).rejects.toThrow('No tenant has the name or id "Nobody"');
  expect(await verify(tenantId, '--head', 'abc')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('TENANT:POSITION:HASH'),
  });
});

test('values that were erased on the record leave the chain intact, and later ones are not covered', async () => {
  await db.transaction(async (trx) => {
    await trx.raw('delete from event_values using events where id = event_id and entity_id = ?', [entityId]);
    await record(trx, tenantId, 1, {
      type: 'audit:valueserased',
      resourceType: 'Entity',
      resourceId: entityId,
    });
    expect(await report(trx)).toMatchObject({ unchained: 1, tampering: null });
  });
  const draft = await openDraft(api, entityId);
  await draft.save({ legalEntityName: 'Example Tongs Ltd' });
  await chained();
  expect(await report(db, [head])).toMatchObject({ erased: 4, unchained: 0, tampering: null });
  const removal = `delete from event_values using events where id = event_id and resource_id = '${draft.id}'`;
  expect((await afterTampering(removal)).tampering).toMatchObject({ kind: 'valuesRemoved' });
});

test('a writer that commits late holds nobody up, and is chained after those that passed it', async () => {
  const [slow, quick] = [randomUUID(), randomUUID()];
  await db.transaction(async (trx) => {
    await record(trx, tenantId, 1, { id: slow });
    await record(db, tenantId, 1, { id: quick });
    await chained();
  });
  await chained();
  const links = await sql('select event_id from audit_links where event_id = any($1) order by position', [
    [slow, quick],
  ]);
  expect(links.map((each) => each.event_id)).toEqual([quick, slow]);
  expect((await report(db)).tampering).toBeNull();
});

test('several relays and writers at once make one chain without gaps, which verifies all the while', async () => {
  const before = (await report(db)).verified;
  await Promise.all(
    Array.from({ length: 4 }, async () => {
      for (let round = 0; round < 3; round++) {
        await record(db, tenantId, 100);
        await extendChains({ db, vault });
        expect((await report(db)).tampering).toBeNull();
      }
    }),
  );
  await chained();
  expect(await report(db)).toMatchObject({ verified: before + 1_200, unchained: 0, tampering: null });
});

test('the relay carries on after tampering without hiding it, and the command names the place', async () => {
  await sql(`set session_replication_role = replica; ${cutTail()}
            update audit_heads set position = ${target.position - 1} where tenant_id = '${tenantId}'`);
  const id = randomUUID();
  await record(db, tenantId, 1, { id });
  await chained();
  const { code, stdout } = await verify(tenantId);
  expect([code, stdout]).toEqual([
    1,
    expect.stringContaining(`TAMPERED\n  First at position ${target.position}, event ${id}`),
  ]);
});
