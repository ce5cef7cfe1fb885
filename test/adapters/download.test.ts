import type { IncomingHttpHeaders } from 'node:http';
import { openOutbound } from '../../adapters/outbound/client.ts';
import { DEFAULT_USER_AGENT, downloadFile } from '../../adapters/outbound/download.ts';
import { standIn, type Answer } from '../support/stand-in.ts';

type Server = Awaited<ReturnType<typeof standIn>>;
let publisher: Server, storage: Server;
/** What each server answers next. The last answer repeats. */
let answers: Record<'publisher' | 'storage', (Answer | Promise<Answer>)[]>;
let seen: { server: string; url: string; headers: IncomingHttpHeaders }[];

const serve = (server: keyof typeof answers) =>
  standIn(({ url = '', headers }) => {
    seen.push({ server, url, headers });
    return answers[server].length > 1 ? answers[server].shift() : answers[server][0];
  });
const moved = (location: string, status = 302) => ({
  status,
  headers: { location, 'set-cookie': 'session=SECRET' },
});
const signed = () => `${storage.url}/SECRET/list.csv?signature=SECRET`;
const download = async (more = {}, allowed = ['loopback']) =>
  String(
    await downloadFile(openOutbound(allowed), {
      url: `${publisher.url}/list.csv?key=SECRET`,
      userAgent: 'Example/1',
      maxBytes: 100,
      waitsMs: [0, 0, 0],
      ...more,
    }),
  );
async function failureOf(...given: Parameters<typeof download>) {
  const { message } = await download(...given).then(
    () => ({ message: 'It did not fail.' }),
    (error) => error,
  );
  expect(message).not.toContain('SECRET');
  return message;
}

beforeAll(async () => {
  [publisher, storage] = [await serve('publisher'), await serve('storage')];
});
beforeEach(() => {
  seen = [];
  answers = { publisher: [moved(signed())], storage: [{ body: 'the list' }] };
});
afterAll(() => [publisher, storage].forEach((server) => server.stop()));

test.each([301, 302, 303, 307, 308])(
  'a %i is followed, with the agent and nothing else of the hop before',
  async (status) => {
    answers.publisher = [moved('/next', status), moved(signed(), status)];
    expect(await download()).toBe('the list');
    expect(seen.map(({ url }) => url)).toEqual([
      '/list.csv?key=SECRET',
      '/next',
      '/SECRET/list.csv?signature=SECRET',
    ]);
    for (const { headers } of seen) {
      expect(headers['user-agent']).toBe('Example/1');
      expect(JSON.stringify(headers)).not.toContain('SECRET');
    }
  },
);

test('the default agent is one that OFAC accepts', () => {
  expect([DEFAULT_USER_AGENT.length, DEFAULT_USER_AGENT]).toEqual([
    40,
    expect.stringMatching(/^Mozilla\/\d/),
  ]);
});

test('each hop is under the address rule', async () => {
  const onlyPublisher = [new URL(publisher.url).host];
  expect(await failureOf({}, onlyPublisher)).toMatch(/list\.csv redirects to a URL on 127.* must use HTTPS/);
  answers.publisher = [moved(signed().replace('http:', 'https:'))];
  expect(await failureOf({}, onlyPublisher)).toMatch(/must be a public address/);
  answers.publisher = [moved(signed().replace('http://127.0.0.1', 'https://localhost'))];
  expect(await failureOf({}, onlyPublisher)).toMatch(/not at a public address/);
  answers.publisher = [moved(signed().replace('//', '//user:SECRET@'))];
  expect(await failureOf()).toMatch(/may not hold a user name/);
  expect(seen.filter(({ server }) => server === 'storage')).toEqual([]);
});

test('a loop of redirects ends, and so does one with no target', async () => {
  answers.publisher = [moved('/again?signature=SECRET')];
  expect([await failureOf(), seen.length]).toEqual([expect.stringContaining('more than 5 times'), 6]);
  answers.publisher = [{ status: 302 }];
  expect(await failureOf()).toMatch(/no URL that can be followed/);
});

test('a burst of errors is outlasted, each time from the first URL, whose signature is fresh', async () => {
  answers.storage = [{ status: 500 }, { status: 503 }, { status: 429 }, { body: 'the list' }];
  expect(await download()).toBe('the list');
  expect(seen.filter(({ server }) => server === 'publisher')).toHaveLength(4);
});

test.each([
  [{ status: 500 }, 4],
  [{ status: 403 }, 1],
  [{ status: 429, headers: { 'retry-after': '120' } }, 1],
])('%j is given up after %i tries', async (answer, tries) => {
  answers.storage = [answer];
  expect(await failureOf()).toMatch(`which answered with the status ${answer.status}`);
  expect(seen).toHaveLength(2 * tries);
});

test('the limits on size and time hold after a redirect', async () => {
  expect(await failureOf({ maxBytes: 7 })).toMatch(/larger than the limit/);
  answers.storage = [new Promise(() => {})];
  expect(await failureOf({ timeoutMs: 200 })).toMatch(/list\.csv did not arrive within 0.2 s/);
});
