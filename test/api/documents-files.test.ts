import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { signLink } from '../../adapters/signed-link.ts';
import { openDatabase } from '../../db/database.ts';
import { openInstalledVault } from '../../services/installation/key-ring.ts';
import { limits } from '../../domain/limits.ts';
import { anteroom, eventually, stopAll } from '../support/anteroom.ts';
import { createEntity, eventsOf } from '../support/cases.ts';
import { faultsOf, newTenant, signIn, type Client } from '../support/client.ts';
import { addDocument, DOCUMENTS, downloadLink, pdf, putFile, readDocument } from '../support/documents.ts';
import { wakeAgain } from '../support/jobs.ts';
import { startS3 } from '../support/s3.ts';
import { sql } from '../support/sql.ts';

const stack = process.env.TEST_STACK!;
let api: Client;
let entityId: string;
let folder: string;
beforeAll(async () => {
  api = await newTenant();
  entityId = await createEntity(api);
  folder = join(stack, 'documents', api.connection.tenantId);
});
afterAll(stopAll);

const create = (fileName = 'scan.pdf', client = api) => client.post(DOCUMENTS, { entityId, fileName });
const largePdf = (size: number) => Buffer.concat([pdf(), randomBytes(size)]);
const stored = () =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.length > 2)
        .sort()
    : [];
const pathOfFile = (id: string) => join(folder, id.slice(0, 2), id);
const pathOf = async (id: string) =>
  pathOfFile((await sql('select file from documents where id = $1', [id]))[0].file.id);
const bytesOf = async (answer: Response) => Buffer.from(await answer.arrayBuffer());
const put = (url: string, headers = {}) =>
  request(url, { method: 'PUT', headers }).on('error', () => undefined);

test('a file is hashed, stored encrypted, and comes back as an attachment; all of it is audited', async () => {
  const bytes = Buffer.concat([pdf('Wrenhollow'), randomBytes(1_300_000)]);
  const measures = { size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') };
  const { id, status, signedUrlToUpload } = await create('Société "A".PDF');
  expect(status).toBe('Awaiting Upload');
  await expect(downloadLink(api, id)).rejects.toThrow('NOT_UPLOADED');
  expect(await putFile(signedUrlToUpload, bytes)).toMatchObject({ status: 200, data: measures });
  expect(await readDocument(api, id)).toMatchObject({ ...measures, status: 'Uploaded' });
  const path = await pathOf(id);
  expect(readFileSync(path).includes('Wrenhollow')).toBe(false);

  const link = await downloadLink(api, id);
  const answer = await fetch(link);
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    'content-type': 'application/pdf',
    'content-disposition': expect.stringMatching(/^attachment; filename="Soci/),
    'content-security-policy': "sandbox; default-src 'none'",
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
  expect(bytes.equals(await bytesOf(answer))).toBe(true);

  await api.delete(`${DOCUMENTS}/${id}`);
  expect((await fetch(link)).status).toBe(404);
  await eventually(() => !existsSync(path));
  expect((await eventsOf(api, id)).map(({ eventType, clientId }) => [eventType, clientId])).toEqual(
    ['modelcreated', 'modelupdated', 'linkissued', 'modeldeleted'].map((action) => [
      `document:document${action}`,
      api.connection.clientId,
    ]),
  );
  const log = readFileSync(join(stack, 'anteroom.log'), 'utf8');
  expect([link, signedUrlToUpload].filter((url) => log.includes(url.slice(-40)))).toEqual([]);
});

test('a link serves one use of one document, for a time', async () => {
  const [first, second] = [await create(), await create()];
  const url: string = first.signedUrlToUpload;
  const token = url.split('/').pop()!;
  const secretKey = Buffer.from(readFileSync(join(stack, 'secret.key'), 'utf8'), 'base64');
  const db = openDatabase(api.connection.databaseUrl);
  const vault = await openInstalledVault(db, async () => secretKey).finally(() => db.destroy());
  const endingAt = (time: number) =>
    url.replace(token, signLink(vault, token.split('.')[0]!, time, 'document upload'));
  for (const wrong of [url.replace(first.id, second.id), url.slice(0, -1), endingAt(Date.now() - 1)])
    expect((await putFile(wrong)).status).toBe(404);
  expect((await putFile(endingAt(Date.now() + 3_600_000))).status).toBe(200);
  for (const other of ['/documents/downloads/', '/files/'])
    expect((await fetch(url.replace('/documents/uploads/', other))).status).toBe(404);
});

test('of several uploads, one succeeds and one file stays', async () => {
  const before = stored().length;
  const { id, signedUrlToUpload } = await create();
  const answers = await Promise.all([1, 2, 3].map(() => putFile(signedUrlToUpload, largePdf(200_000))));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400]);
  expect(await readDocument(api, id)).toMatchObject(answers.find(({ status }) => status === 200)!.data);
  expect(faultsOf(await putFile(signedUrlToUpload))).toEqual(['file: ALREADY_UPLOADED']);
  expect(stored()).toHaveLength(before + 1);
});

test('an upload that breaks off leaves nothing, and can be sent again', async () => {
  const before = stored();
  const { id, signedUrlToUpload } = await create();
  const sending = put(signedUrlToUpload, { 'Content-Length': 9_000_000 });
  sending.write(largePdf(2_000_000));
  await eventually(() => stored().length > before.length);
  sending.destroy();
  await eventually(() => `${stored()}` === `${before}`);
  expect((await readDocument(api, id)).status).toBe('Awaiting Upload');
  expect((await putFile(signedUrlToUpload)).status).toBe(200);
});

test('what a killed process left half written is removed later', async () => {
  const [abandoned, underWay] = [crypto.randomUUID(), crypto.randomUUID()];
  for (const [id, minutes] of [
    [abandoned, -1],
    [underWay, 60],
  ] as const) {
    mkdirSync(dirname(pathOfFile(id)), { recursive: true });
    writeFileSync(`${pathOfFile(id)}.part`, 'half');
    await sql(`insert into loose_files values ($1, $2, now() + $3 * interval '1 minute')`, [
      id,
      api.connection.tenantId,
      minutes,
    ]);
  }
  await wakeAgain(api, 'documentUpkeep', abandoned, `upkeep/${abandoned}`);
  await eventually(() => !existsSync(`${pathOfFile(abandoned)}.part`));
  expect(existsSync(`${pathOfFile(underWay)}.part`)).toBe(true);
});

test('a file past the limit is refused before it is sent or, with no stated length, once it passes it', async () => {
  const before = stored();
  const { signedUrlToUpload } = await create();
  const stated = put(signedUrlToUpload, { 'Content-Length': limits.documentBytes + 1 });
  stated.flushHeaders();
  const [refusal] = await once(stated, 'response');
  expect([refusal.statusCode, await text(refusal)]).toEqual([
    413,
    expect.stringContaining(`${limits.documentBytes} bytes`),
  ]);
  stated.destroy();

  const unstated = put(signedUrlToUpload);
  const answered = once(unstated, 'response');
  const piece = largePdf(2 ** 20);
  for (let sent = 0; sent <= limits.documentBytes; sent += piece.length) unstated.write(piece);
  expect((await answered)[0].statusCode).toBe(413);
  unstated.destroy();
  expect(stored()).toEqual(before);
});

const png = Buffer.from(
  '89504e470d0a1a0a0000000d4948445200000001000000010806000000' +
    '1f15c4890000000a49444154789c630001000005000100',
  'hex',
);
const binary = (start: string) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(200)]);

test.each([
  ['page.pdf', '<!DOCTYPE html><p>Hello', 'FILE_TYPE_NOT_ALLOWED', 'HTML'],
  ['page.txt', 'Dear reader, <script>alert(1)</script>', 'FILE_TYPE_NOT_ALLOWED', 'HTML'],
  ['wide.txt', Buffer.from('\ufeff<html>', 'utf16le'), 'FILE_TYPE_NOT_ALLOWED', 'HTML'],
  ['logo.png', '<?xml version="1.0"?><svg xmlns="x"/>', 'FILE_TYPE_NOT_ALLOWED', 'SVG'],
  ['setup.pdf', binary('MZ'), 'FILE_TYPE_NOT_ALLOWED', 'EXE'],
  ['tool.csv', binary('\x7fELF'), 'FILE_TYPE_NOT_ALLOWED', 'ELF'],
  ['run.txt', '#!/bin/sh\n', 'FILE_TYPE_NOT_ALLOWED', 'SCRIPT'],
  ['archive.docx', binary('PK\x03\x04'), 'FILE_TYPE_NOT_ALLOWED', 'ZIP'],
  ['photo.pdf', png, 'FILE_TYPE_MISMATCH', 'PNG'],
  ['notes.txt', pdf(), 'FILE_TYPE_MISMATCH', 'PDF'],
  ['empty.txt', '', 'REQUIRED', 'empty'],
])('%s is refused for its content', async (fileName, content, code, found) => {
  const answer = await putFile((await create(fileName)).signedUrlToUpload, Buffer.from(content));
  expect([faultsOf(answer), answer.data[0].errorMessage]).toEqual([
    [`file: ${code}`],
    expect.stringContaining(`is ${found}`),
  ]);
});

test('a refusal reaches a caller who is still sending', async () => {
  const answer = await putFile((await create('photo.png')).signedUrlToUpload, largePdf(20_000_000));
  expect(faultsOf(answer)).toEqual(['file: FILE_TYPE_MISMATCH']);
});

test.each(['page.html', 'logo.svg', 'setup.exe', 'pdf', '../scan.pdf', 'scan\u202eexe.pdf'])(
  'the name %j is refused',
  async (fileName) => {
    expect(faultsOf(await api.call('POST', DOCUMENTS, { entityId, fileName }))).toEqual([
      expect.stringMatching(/^fileName/),
    ]);
  },
);

test('text and a large workbook pass, and so does a refused file once it is renamed', async () => {
  const workbook = new ExcelJS.Workbook();
  workbook
    .addWorksheet('Rows')
    .addRows(Array.from({ length: 100 }, () => [randomBytes(15_000).toString('base64')]));
  await addDocument(api, { entityId, fileName: 'rows.xlsx' }, Buffer.from(await workbook.xlsx.writeBuffer()));
  await addDocument(api, { entityId, fileName: 'cars.csv' }, Buffer.from('BMW;Société\r\n', 'latin1'));
  const { id } = await create('photo.pdf');
  const { signedUrlToUpload } = await api.put(`${DOCUMENTS}/updateFile`, { id, fileName: 'photo.png' });
  expect((await putFile(signedUrlToUpload, png)).status).toBe(200);
});

/** An API of its own, since the shared one may log no error. */
async function startApi(env = {}) {
  const run = anteroom(['api', '--port', '0', '--data-dir', stack], env);
  const [, baseUrl] = await run.prints(/The API is at (\S+)\n/);
  return { output: run.output, client: await signIn({ ...api.connection, baseUrl }) };
}

test('a stored file that was swapped or cut short is never served as whole', async () => {
  const { client, output } = await startApi();
  const [one, other] = [
    await addDocument(api, { entityId }),
    await addDocument(api, { entityId }, largePdf(300_000)),
  ];
  const sealed = readFileSync(await pathOf(other));
  writeFileSync(await pathOf(one), sealed);
  expect((await fetch(await downloadLink(client, one))).status).toBe(500);
  writeFileSync(await pathOf(other), sealed.subarray(0, 21 + 3 * 65_552));
  await expect(fetch(await downloadLink(client, other)).then(bytesOf)).rejects.toThrow();
  await eventually(() => output.stderr.includes('cut short or swapped, at chunk 3'));
});

test('with the S3 settings, files go to the bucket, and its outage is a 503', async () => {
  const s3 = await startS3();
  try {
    const { client } = await startApi({
      ANTEROOM_S3_URL: s3.settings.url,
      ANTEROOM_S3_REGION: s3.settings.region,
      ANTEROOM_S3_ACCESS_KEY_ID: s3.settings.accessKeyId,
      ANTEROOM_S3_SECRET_ACCESS_KEY: s3.settings.secretAccessKey,
    });
    const bytes = Buffer.concat([pdf('Wrenhollow'), randomBytes(6_000_000)]);
    const id = await addDocument(client, { entityId }, bytes);
    expect([...s3.objects.values()].map((object) => object.includes('Wrenhollow'))).toEqual([false]);
    expect(bytes.equals(await bytesOf(await fetch(await downloadLink(client, id))))).toBe(true);

    s3.trouble.busy = Infinity;
    expect((await fetch(await downloadLink(client, id))).status).toBe(503);
    expect((await putFile((await create('scan.pdf', client)).signedUrlToUpload)).status).toBe(503);
  } finally {
    s3.stop();
  }
});
