import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { openOutbound } from '../../adapters/outbound/client.ts';
import { isPublicAddress } from '../../domain/addresses.ts';
import { newAuthority } from '../support/certificates.ts';
import { standInProxy } from '../support/proxy.ts';
import { standIn } from '../support/stand-in.ts';

// So that a server on loopback can play a public one.
jest.mock('../../domain/addresses.ts', () => ({
  ...jest.requireActual('../../domain/addresses.ts'),
  isPublicAddress: jest.fn(),
}));

const folder = mkdtempSync(join(tmpdir(), 'anteroom-proxy-'));
const authority = newAuthority(folder);
const secure = createServer(authority.issue('localhost'), (req, res) =>
  res.end(`${req.headers.host} ${(req.socket as any).servername}`),
);
let port: number;
let plain: Awaited<ReturnType<typeof standIn>>;
let proxy: Awaited<ReturnType<typeof standInProxy>>;
let heard: any[];

const get = (url: string, allowed: string[] = [], bypass: string[] = [], timeoutMs?: number) =>
  openOutbound(allowed, { url: proxy.url, bypass }).send({ method: 'GET', url, timeoutMs });

function trustAuthority() {
  const { connect } = tls;
  jest
    .spyOn(tls, 'connect')
    .mockImplementation((options: any) => connect({ ...options, ca: authority.cert }));
}

beforeAll(async () => {
  await once(secure.listen(0, '127.0.0.1'), 'listening');
  port = (secure.address() as any).port;
  plain = await standIn(({ headers }) => void heard.push(headers));
});
beforeEach(async () => {
  jest.mocked(isPublicAddress).mockReturnValue(false);
  [proxy, heard] = [await standInProxy(), []];
});
afterEach(() => {
  jest.restoreAllMocks();
  proxy.stop();
});
afterAll(() => {
  plain.stop();
  secure.close();
  rmSync(folder, { recursive: true });
});

test('the proxy is given the address that was checked, and the host its own name', async () => {
  jest.mocked(isPublicAddress).mockReturnValue(true);
  await expect(get(`https://localhost:${port}/`)).rejects.toThrow('UNABLE_TO_VERIFY');
  trustAuthority();
  expect(`${(await get(`https://localhost:${port}/`)).body}`).toBe(`localhost:${port} localhost`);
  expect(proxy.asked).toEqual([`127.0.0.1:${port}`, `127.0.0.1:${port}`]);
});

test('a certificate for another name is refused', async () => {
  trustAuthority();
  await expect(get(`https://127.0.0.1:${port}/`, ['loopback'])).rejects.toThrow('ALTNAME_INVALID');
});

test('a private address is refused before the proxy hears of it', async () => {
  for (const host of ['127.0.0.1', 'localhost'])
    await expect(get(`https://${host}:${port}/`)).rejects.toMatchObject({ code: 'ADDRESS_REFUSED' });
  expect(proxy.asked).toEqual([]);
});

test("an allowed host goes through by name, and never sees the proxy's password", async () => {
  const url = new URL(plain.url.replace('127.0.0.1', 'localhost'));
  expect((await get(url.href, ['localhost'])).status).toBe(200);
  expect(proxy.asked).toEqual([url.host]);
  expect(heard).toEqual([expect.not.objectContaining({ 'proxy-authorization': expect.anything() })]);
});

test('a bypassed host is called directly, and is still guarded', async () => {
  expect((await get(plain.url, ['loopback'], ['loopback'])).status).toBe(200);
  await expect(get(`https://localhost:${port}/`, [], ['loopback'])).rejects.toMatchObject({
    code: 'ADDRESS_REFUSED',
  });
  expect(proxy.asked).toEqual([]);
});

test.each([403, 204])("the proxy's %i is not taken for the host's answer", async (status) => {
  proxy.status = status;
  await expect(get(plain.url, ['loopback'])).rejects.toThrow(new RegExp(`The proxy answered .* ${status}`));
});

test('nothing goes round a proxy that hangs or is gone', async () => {
  proxy.hangs = true;
  await expect(get(plain.url, ['loopback'], [], 200)).rejects.toMatchObject({ code: 'TIMEOUT' });
  proxy.stop();
  await expect(get(plain.url, ['loopback'])).rejects.toThrow('could not be reached through the proxy');
  expect(heard).toEqual([]);
});
