import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { openOutbound } from '../../adapters/outbound/client.ts';
import { isPublicAddress, whyNotCallable } from '../../domain/addresses.ts';

test.each([
  '127.0.0.1',
  '10.1.2.3',
  '172.16.0.1',
  '192.168.1.1',
  '169.254.1.1',
  '100.64.0.1',
  '0.0.0.0',
  '198.18.0.1',
  '192.0.2.1',
  '224.0.0.1',
  '255.255.255.255',
  '::',
  '::1',
  'fe80::1',
  'fd00::1',
  'fec0::1',
  '::ffff:10.0.0.1',
  '::10.0.0.1',
  '64:ff9b::a00:1',
  '2002:a00:1::',
  '2001:db8::1',
  'example.com',
])('%s is not a public address', (address) => expect(isPublicAddress(address)).toBe(false));

test.each(['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1', '::ffff:93.184.216.34'])(
  '%s is one',
  (address) => expect(isPublicAddress(address)).toBe(true),
);

test.each([
  ['https://example.com/a', [], undefined],
  ['http://example.com', [], /HTTPS/],
  ['https://0x7f.1', [], /public/],
  ['https://[::1]', [], /public/],
  ['https://user:secret@example.com', [], /password/],
  ['file:///list.csv', ['loopback'], /not an HTTP/],
  ['http://10.0.0.1', ['loopback'], /HTTPS/],
  ['http://[::1]:81', ['loopback'], undefined],
  ['http://Adapter.internal:81', ['adapter.internal'], undefined],
  ['http://adapter.internal:81', ['adapter.internal:82'], /HTTPS/],
])('%s, with %j allowed', (url, allowed, cause) => {
  expect(whyNotCallable(url, allowed)).toEqual(cause && expect.stringMatching(cause));
});

describe('against a server on loopback', () => {
  let connections = 0;
  let port: number;
  const server = createServer((req, res) => {
    if (req.url === '/moved') res.writeHead(302, { location: '/' }).end();
    else if (req.url === '/packed')
      res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(100_000)));
    else if (req.url === '/stalls') res.write('half');
    else res.end('hello');
  }).on('connection', () => connections++);
  const get = (path: string, more = {}) =>
    openOutbound(['loopback']).send({ method: 'GET', url: `http://127.0.0.1:${port}${path}`, ...more });

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    port = (server.address() as any).port;
  });
  afterAll(() => void server.close().closeAllConnections());

  test('it is refused, by address and by name, before any connection', async () => {
    for (const origin of ['http://127.0.0.1', 'https://127.0.0.1', 'https://localhost']) {
      await expect(openOutbound([]).send({ method: 'GET', url: `${origin}:${port}/` })).rejects.toMatchObject(
        { code: 'ADDRESS_REFUSED' },
      );
    }
    expect(connections).toBe(0);
    expect(`${(await get('/')).body}`).toBe('hello');
  });

  test('a redirect is not followed', async () => expect((await get('/moved')).status).toBe(302));

  test('the size limit holds after unpacking', async () => {
    expect((await get('/packed')).body).toHaveLength(100_000);
    await expect(get('/packed', { maxBytes: 99_999 })).rejects.toMatchObject({ code: 'TOO_LARGE' });
  });

  test('the time limit covers the body', () =>
    expect(get('/stalls', { timeoutMs: 100 })).rejects.toMatchObject({ code: 'TIMEOUT' }));
});
