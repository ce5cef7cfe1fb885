import { once } from 'node:events';
import { createServer, type Server } from 'node:https';
import { createSecureContext } from 'node:tls';
import { presets } from '../../domain/lists/presets.ts';
import * as samples from '../adapters/lists/samples.ts';
import { workbookOf } from '../adapters/lists/support.ts';
import { anteroom, eventually } from '../support/anteroom.ts';
import { newAuthority } from '../support/certificates.ts';
import { LISTS, SEARCH } from '../support/lists.ts';
import { standInProxy } from '../support/proxy.ts';
import { scratch, sql } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';

// The publishers are played by one server on loopback. Every call goes to it through a proxy, which is given
// the publishers' names, so that none is even looked up.

const AGENT = 'Mozilla/5.0 (Example Bank compliance desk)';
const STORAGE = 'storage.example';
const hosts = [...new Set(presets.flatMap(({ urls }) => urls.map((url) => new URL(url).host))), STORAGE];

let stack: Stack, publishers: Server, proxy: Awaited<ReturnType<typeof standInProxy>>;
const agents = new Set<string | undefined>();
let failuresOfEu = 2;
let isSigningBroken = true;

beforeAll(async () => {
  const files: [RegExp, string | Buffer][] = [
    [/(SDN|PRIM)\.CSV/, samples.ofac['sdn.csv']],
    [/ALT\.CSV/, samples.ofac['alt.csv']],
    [/(ADD|COMMENTS)\.CSV/, '\x1a'],
    [/consolidated\.xml/, samples.un],
    [/UK-Sanctions/, samples.ukSanctionsList],
    [/xmlFullSanctionsList/, samples.eu],
    [/consolidated\.csv/, samples.usCsl],
    [/Gesamtliste/, samples.switzerland],
    [/sema-lmes/, samples.canada],
    [/\.xlsx/, await workbookOf(samples.australia)],
  ];
  const authority = newAuthority(scratch());
  const contexts = new Map(hosts.map((host) => [host, createSecureContext(authority.issue(host))]));
  publishers = createServer(
    { SNICallback: (host, done) => done(null, contexts.get(host)) },
    ({ headers, url = '' }, res) => {
      agents.add(headers['user-agent']);
      if (/ofac|un\.org/.test(headers.host!))
        res.writeHead(302, { location: `https://${STORAGE}${url}?signature=SIGNED` }).end();
      else if (url.includes('consolidated.xml') && isSigningBroken) res.writeHead(403).end();
      else if (headers.host!.endsWith('europa.eu') && failuresOfEu-- > 0) res.writeHead(500).end();
      else res.end(files.find(([path]) => path.test(url))![1]);
    },
  );
  await once(publishers.listen(0, '127.0.0.1'), 'listening');
  proxy = await standInProxy((publishers.address() as any).port);
  stack = await startStack({
    settings: {
      ANTEROOM_PROXY_URL: proxy.url,
      ANTEROOM_ALLOWED_HOSTS: hosts.join(),
      ANTEROOM_LIST_USER_AGENT: AGENT,
      ANTEROOM_LOG_LEVEL: 'debug',
      ANTEROOM_MONITOR_ADDRESS: '0',
      NODE_EXTRA_CA_CERTS: authority.certPath,
    },
  });
});
afterAll(async () => {
  proxy.stop();
  publishers.close().closeAllConnections();
  await stack.stop();
});

function lists(...args: string[]) {
  const { baseUrl, tenantId, clientId, clientSecret } = stack.api.connection;
  return anteroom(['lists', ...args], {
    ANTEROOM_BASE_URL: baseUrl,
    ANTEROOM_TENANT_ID: tenantId,
    ANTEROOM_CLIENT_ID: clientId,
    ANTEROOM_CLIENT_SECRET: clientSecret,
  }).ended;
}
const listsReach = (holds: (list: any) => unknown) =>
  eventually(async () => {
    const all = await stack.api.get(LISTS);
    return all.every(holds) && all;
  });
const search = () => stack.api.call('POST', SEARCH, { searchCriteria: { fullName: 'Zorvat Kilon' } });

test('one command subscribes to the usual lists, through redirects and a burst of errors', async () => {
  expect(await lists('subscribe')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('eu: subscribed'),
  });
  const all = await listsReach(({ inForce, refusal }) => inForce ?? refusal);
  expect(all.map(({ name, inForce }: any) => [name, inForce?.format])).toEqual([
    ['eu', 'EU XML'],
    ['ofac-consolidated', 'OFAC CSV'],
    ['ofac-sdn', 'OFAC CSV'],
    ['uk', 'UK table'],
    ['un', undefined],
  ]);
  expect(all[4].refusal.message).toContain(`redirects to ${STORAGE}, which answered with the status 403`);
  expect([...agents]).toEqual([AGENT]);
  const events = await sql(stack.postgres.address, 'select * from events, event_values');
  expect(JSON.stringify([all, events, stack.worker.run.output, stack.server.run.output])).not.toContain(
    'SIGNED',
  );
  expect((await search()).status).toBe(400);
});

test('the doctor and the metrics show a list that has never loaded, and one that is stale', async () => {
  await sql(
    stack.postgres.address,
    `update lists set checked_at = now() - interval '13 hours' where name = 'eu'`,
  );
  const { findings } = JSON.parse((await stack.command('doctor', '--json')).stdout);
  expect(findings.filter(({ check }: any) => check === 'watchlists')).toMatchObject([
    {
      status: 'warning',
      message: expect.stringMatching(/"eu" .* is stale: it was last confirmed 13 hours ago/),
    },
    { status: 'warning', message: expect.stringMatching(/"un" .* has never loaded.* 403/) },
  ]);
  const [, address] = await stack.worker.run.prints(/Metrics are at (\S+)/);
  await eventually(async () =>
    /^anteroom_lists_not_loaded 1$[^]*^anteroom_lists_stale 1$/m.test(await (await fetch(address!)).text()),
  );
  expect((await lists('list')).stdout).toContain('Stale: no file has confirmed it for more than 12 h.');
});

test('every other preset loads too, and subscribing again changes nothing', async () => {
  isSigningBroken = false;
  await stack.api.post(`${LISTS}/un/refresh`);
  const { stdout } = await lists('subscribe', 'usual', 'us-csl', 'switzerland', 'canada', 'australia');
  expect(stdout.match(/already subscribed/g)).toHaveLength(5);
  expect(await listsReach(({ inForce }) => inForce)).toHaveLength(presets.length);
  expect((await search()).data.matches.map(({ list }: any) => list)).toEqual(
    expect.arrayContaining(['ofac-sdn', 'un', 'us-csl']),
  );
});
