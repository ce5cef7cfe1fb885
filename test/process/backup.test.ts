import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import pg from 'pg';
import { eventually, root, stopAll } from '../support/anteroom.ts';
import { createEntity, journeyOf } from '../support/cases.ts';
import type { Client } from '../support/client.ts';
import { addDocument, DOCUMENTS, pdf } from '../support/documents.ts';
import { runReport } from '../support/reporting.ts';
import { cleanUp, scratch, sql } from './fixtures/embedded.ts';
import {
  newInstallation,
  startServers,
  type Servers,
  type TestInstallation,
} from './fixtures/installation.ts';
import { expectFinishedOnce, onboarding } from './fixtures/stack.ts';

const RELEASES = join(root, 'test/releases');
const releases = readdirSync(RELEASES).filter((name) => !name.startsWith('.'));
const backupOf = (release: string) => join(RELEASES, release, 'backup');
const savedOf = (release: string) =>
  JSON.parse(brotliDecompressSync(readFileSync(join(RELEASES, release, 'answers.json.br'))).toString());

let servers: Servers;
beforeAll(async () => {
  servers = await startServers();
});
afterAll(cleanUp);

const newTestInstallation = (saved: any) => newInstallation(servers, saved);

async function expectIntactChain(place: TestInstallation) {
  await eventually(async () => (await sql(place.url, 'select from unchained_events')).length === 0);
  const { intact, tenants } = JSON.parse(await place.succeed('audit', 'verify', '--json'));
  expect(intact).toBe(true);
  expect(tenants[0].verified).toBeGreaterThan(100);
}

const download = async (api: Client, id: string) =>
  (await api.send('GET', `/api/v1/documents/${id}/file`)).bytes;

/** A running deadline's status follows the clock. */
const timeless = (answer: unknown) =>
  JSON.parse(JSON.stringify(answer).replace(/"(Approaching Due|Overdue)"/g, '"In Progress"'));

describe.each(releases)('the data of %s', (release) => {
  const saved = savedOf(release);
  let place: TestInstallation;
  let api: Client;
  afterAll(stopAll);

  // Before any worker runs, which would launch the reviews that have come due since.
  test('restores, and gives the answers and documents that it gave then', async () => {
    place = await newTestInstallation(saved);
    await place.succeed('restore', backupOf(release));
    api = await place.startApi();
    expect(saved.answers.length).toBeGreaterThan(50);
    for (const { method, path, data, answer } of saved.answers) {
      const { body } = await api.call(method, path, data);
      expect({ path, body: timeless(body) }).toMatchObject({ path, body: timeless(answer) });
    }
    expect(Object.keys(saved.documents).length).toBeGreaterThan(1);
    for (const [id, sha256] of Object.entries(saved.documents))
      expect(
        createHash('sha256')
          .update(await download(api, id))
          .digest('hex'),
      ).toBe(sha256);
    await api.post('/api/v1/session', { tenant: saved.client.tenantId, ...saved.person });
  });

  test('finishes its open journey, runs a report, and has an intact audit chain', async () => {
    await place.startWorker();
    const journey = journeyOf(api, saved.openJourneyId);
    expect((await journey.read()).status).toBe('In Progress');
    await journey.finish();
    expect(await runReport(api, 'SELECT * FROM team')).toMatchObject({ status: 'Completed' });
    await expectIntactChain(place);
  });
});

describe('a backup', () => {
  const release = releases.at(-1)!;
  const saved = savedOf(release);
  const guardsIn = (url: string) =>
    sql(
      url,
      `select conrelid::regclass || conname || pg_get_constraintdef(oid) as guard from pg_constraint where contype = 'f'
       union all select tgrelid::regclass || tgname || tgenabled::text from pg_trigger where not tgisinternal order by 1`,
    );

  test('taken mid-journey, while a document is deleted, carries on in a new database with an empty Temporal', async () => {
    const [first, second] = [await newTestInstallation(saved), await newTestInstallation(saved)];
    await first.succeed('restore', backupOf(release));
    const [api] = await Promise.all([first.startApi(), first.startWorker()]);
    const journey = await onboarding(api, 'Basic Details');
    const { entityId } = journey;
    const [kept, doomed] = [
      await addDocument(api, { entityId }, pdf('Kept')),
      await addDocument(api, { entityId }),
    ];

    // The lock stops the backup once it has its snapshot, and before it has a file.
    const folder = join(scratch(), 'backup');
    const holder = new pg.Client(first.url);
    await holder.connect();
    await holder.query('begin; lock table reports');
    const backingUp = first.succeed('backup', folder);
    const waiting = `select from pg_locks where not granted and relation = 'reports'::regclass and virtualtransaction in (select virtualtransaction from pg_locks where relation = 'knex_migrations'::regclass)`;
    await eventually(async () => (await holder.query(waiting)).rowCount);
    await api.delete(`${DOCUMENTS}/${doomed}`);
    await holder.end();
    let isDone = false;
    void backingUp.finally(() => (isDone = true)).catch(() => {});
    for (let made = 0; made < 200 && !isDone; made++) await createEntity(api);
    await backingUp;
    await journey.finish();

    await stopAll();
    await servers.temporal.kill();
    servers.temporal.wipe();
    await Promise.all([servers.temporal.start(), second.succeed('restore', folder)]);
    const [restored] = await Promise.all([second.startApi(), second.startWorker()]);
    const again = { ...journey, ...journeyOf(restored, journey.id) };
    expect((await again.read()).status).toBe('In Progress');
    await expectFinishedOnce(restored, again);
    expect(await download(restored, kept)).toEqual(pdf('Kept'));
    expect((await restored.send('GET', `/api/v1/documents/${doomed}/file`)).status).toBe(404);
    await expectIntactChain(second);
    await stopAll();

    const fresh = await newTestInstallation(saved);
    await fresh.succeed('migrate');
    expect(await guardsIn(second.url)).toEqual(await guardsIn(fresh.url));
    expect((await fresh.run('restore', folder)).stderr).toContain('The database is not empty');
    expect((await second.run('backup', folder)).stderr).toContain('exists already');

    rmSync(second.documents, { recursive: true });
    const parent = scratch();
    const failed = await second.run('backup', join(parent, 'backup'));
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot be read') });
    expect(readdirSync(parent)).toEqual([]);
  });

  test('that is damaged, or cannot be loaded, leaves the database empty', async () => {
    const place = await newTestInstallation(saved);
    const edit = (file: string, change: (text: string) => string) =>
      writeFileSync(file, change(readFileSync(file, 'utf8')));
    const resealed = (change: (text: string) => string) => (folder: string) => {
      edit(join(folder, 'manifest.json'), change);
      const sum = createHash('sha256')
        .update(readFileSync(join(folder, 'manifest.json')))
        .digest('hex');
      edit(join(folder, 'SHA256SUMS'), (sums) => sums.replace(/\w+(?= {2}manifest)/, sum));
    };
    const harms: Record<string, (folder: string) => void> = {
      'does not match its checksum': (folder) => appendFileSync(join(folder, 'tables/events.gz'), 'x'),
      'is missing': (folder) => rmSync(join(folder, 'documents'), { recursive: true }),
      'lacks a file': (folder) => edit(join(folder, 'SHA256SUMS'), (sums) => sums.replace(/.*\n/, '')),
      'a later version': resealed((text) => text.replace('"migrations":[', '$&"999-later",')),
      'violates foreign key': resealed((text) => text.replace(/(?<="name":"entities"[^}]*"rows":)\d+/, '0')),
      '"unheard_of"': resealed((text) => text.replace('"name":"tenants","columns":[', '$&"unheard_of",')),
    };
    for (const [cause, harm] of Object.entries(harms)) {
      const folder = join(scratch(), 'backup');
      cpSync(backupOf(release), folder, { recursive: true });
      harm(folder);
      expect(await place.run('restore', folder)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(cause),
      });
      expect(await sql(place.url, `select from pg_tables where schemaname = 'public'`)).toEqual([]);
    }
  });
});
