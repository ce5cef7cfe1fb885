import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { anteroom, eventually, root, SHORT_DEMO, startDev } from '../support/anteroom.ts';
import { createEntity, entityOf, launch } from '../support/cases.ts';
import { signIn, type Client } from '../support/client.ts';
import { addDocument, pdf } from '../support/documents.ts';
import { startS3 } from '../support/s3.ts';
import { cleanUp, scratch } from './fixtures/embedded.ts';

// One installation, with its documents in a bucket, is taken through the manual in order.

const cwd = scratch();
const dataDir = join(cwd, '.anteroom');
let s3: Awaited<ReturnType<typeof startS3>>;
let bucket: Record<string, string>;
let dev: Awaited<ReturnType<typeof startDev>>;
let api: Client;
let entityId: string;
let documentId: string;

const run = (command: string, env = {}) => anteroom(command.split(' '), env, cwd).ended;
async function succeed(command: string, env = {}) {
  const { code, stdout, stderr } = await run(command, env);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}
const examplesIn = (page: string, language: string) =>
  [...readFileSync(join(root, 'docs', page), 'utf8').matchAll(/```(\w*)\n([^]*?)```/g)]
    .filter(([, each]) => each === language)
    .map(([, , text]) => text!);

beforeAll(async () => {
  s3 = await startS3();
  bucket = {
    ANTEROOM_S3_URL: s3.settings.url,
    ANTEROOM_S3_REGION: s3.settings.region,
    ANTEROOM_S3_ACCESS_KEY_ID: s3.settings.accessKeyId,
    ANTEROOM_S3_SECRET_ACCESS_KEY: s3.settings.secretAccessKey,
  };
  dev = await startDev(dataDir, [...SHORT_DEMO, '--port', '0'], bucket);
  api = await signIn(dev.connection);
});
afterAll(async () => {
  await cleanUp();
  s3.stop();
});

test('the tutorial runs as it is printed, and ends with a verified record', async () => {
  const script = [...examplesIn('tutorial.md', 'sh'), 'echo "$ENTITY"'].join('\n');
  // Not synchronously, since the bucket answers from this process.
  const { stdout, stderr } = await promisify(execFile)('bash', ['-e', '-c', script], { cwd });
  expect(stderr).toBe('');
  expect(stdout).toContain('"Date of Incorporation" is mandatory');
  expect(stdout).not.toContain('errorCode');
  expect(stdout).toMatch(/^1\nentitydata:created\n[^]*\njourney:instancecompleted\n/m);
  entityId = stdout.trim().split('\n').at(-1)!;
});

test('the sample files apply, and the sample condition tests fields of the baseline', async () => {
  const conditions = JSON.parse(examplesIn('reference/conditions.md', 'json')[0]!);
  const documents = [
    ...examplesIn('reference/configuration-files.md', 'yaml'),
    ...examplesIn('reference/life-cycle.md', 'yaml'),
    JSON.stringify({ kind: 'policy', name: 'Large', jurisdiction: 'Large', conditions, requirements: [] }),
  ];
  writeFileSync(join(cwd, 'samples.yaml'), documents.join('\n---\n'));
  const secrets = {
    ANTEROOM_CONFIG_SECRET_SERVICES_LEDGER__SECRET: 'a fictional secret',
    ANTEROOM_CONFIG_SECRET_SERVICES_LEDGER__URL: 'https://ledger.example.com/calls',
  };
  expect((await succeed('config apply samples.yaml', secrets)).match(/^Published/gm)).toHaveLength(7);
});

test('`lists import` writes all of its counts alike', async () => {
  const names = Array.from({ length: 1_200 }, (_, at) => `Fictional Vessel ${at}`);
  writeFileSync(join(cwd, 'own.csv'), ['name', ...names].join('\n'));
  expect(await succeed('lists import own own.csv')).toContain('1,200 entries: 1,200 added, 0 changed');
});

test('a command names a file that is not there, and every setting that it lacks', async () => {
  for (const command of ['lists import own', 'bods import', 'config apply'])
    expect((await run(`${command} nothing`)).stderr).toBe('anteroom: There is no file or folder nothing.\n');
  const { stderr } = await run('lists list --data-dir elsewhere', {
    ANTEROOM_BASE_URL: api.connection.baseUrl,
  });
  expect(stderr).toContain('Set ANTEROOM_TENANT_ID, ANTEROOM_CLIENT_ID, ANTEROOM_CLIENT_SECRET, or');
});

test('`erase` erases an offboarded client, and takes its document out of the bucket', async () => {
  const erase = `erase ${entityId} --yes`;
  expect(await run(erase)).toMatchObject({ code: 1, stderr: expect.stringContaining('ongoing screening') });
  await (await launch(api, entityId, 'Client Offboarding')).finish();
  const before = s3.objects.size;
  // The provider is told a moment after the journey ends.
  const printed = await eventually(async () => (await run(erase)).stdout);
  expect(printed).toMatch(
    /^Erased the entity's data, 1 document, 0 stored reports and the values of \d\d events/,
  );
  expect((await entityOf(api, entityId)).properties).toEqual({});
  await eventually(() => s3.objects.size === before - 1);
});

test('`backup` copies the files from the bucket, or with --no-documents does not need it', async () => {
  documentId = await addDocument(api, { entityId: await createEntity(api) }, pdf('Kept'));
  expect(await succeed('backup whole', bucket)).toContain('and 2 stored files');
  expect(s3.objects.size).toBe(2);
  for (const [path, bytes] of s3.objects)
    expect(readFileSync(join(cwd, 'whole', path.replace('bucket', 'documents')))).toEqual(bytes);

  const lockedOut = { ...bucket, ANTEROOM_S3_SECRET_ACCESS_KEY: 'wrong' };
  expect((await run('backup failed', lockedOut)).code).toBe(1);
  expect(existsSync(join(cwd, 'failed'))).toBe(false);
  expect(await succeed('backup tables --no-documents', lockedOut)).toContain('without the stored files');
  expect(existsSync(join(cwd, 'tables/documents'))).toBe(false);
});

test('`restore --embedded` is refused while DATABASE_URL would lead `dev` elsewhere', async () => {
  const refused = await run('restore whole --embedded --data-dir trial', {
    DATABASE_URL: dev.connection.databaseUrl,
  });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('Unset DATABASE_URL') });
  expect(existsSync(join(cwd, 'trial'))).toBe(false);
});

test.each([
  ['whole', 'a folder', () => ({})],
  ['whole', 'another bucket', () => ({ ...bucket, ANTEROOM_S3_URL: `${s3.settings.url}/second` })],
  ['tables', 'the same bucket', () => bucket],
])('`restore %s --embedded` gives `dev` the documents in %s', async (backup, _store, settings) => {
  await dev.stop();
  const trial = join(scratch(), 'trial');
  await succeed(`restore ${backup} --embedded --data-dir ${trial}`, settings());
  const ANTEROOM_SECRET_KEY = readFileSync(join(dataDir, 'secret.key'), 'utf8').trim();
  dev = await startDev(trial, undefined, { ...settings(), ANTEROOM_SECRET_KEY });
  const restored = await signIn({ ...api.connection, baseUrl: dev.connection.baseUrl });
  expect((await restored.send('GET', `/api/v1/documents/${documentId}/file`)).bytes).toEqual(pdf('Kept'));
  expect(await succeed(`audit verify --data-dir ${trial}`, { ANTEROOM_SECRET_KEY })).toContain('intact');
});
