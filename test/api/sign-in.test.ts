import { once } from 'node:events';
import express from 'express';
import { readSessionCookie, writeSessionCookie } from '../../api/http/cookie.ts';
import { sql } from '../process/fixtures/embedded.ts';
import { anteroom } from '../support/anteroom.ts';
import { eventsOf } from '../support/cases.ts';
import { clientWith, faultsOf, newTenant, type Client } from '../support/client.ts';
import { browserOf, newPerson, newUser, PASSWORD, refusalOf, trySignIn } from '../support/people.ts';

const SESSION = '/api/v1/session';
const statusOf = async (browser: Client) => (await browser.call('GET', SESSION)).status;

let api: Client;
const query = (text: string, ...values: unknown[]) => sql(api.connection.databaseUrl, text, values);
beforeAll(async () => {
  api = await newTenant();
});

test('the first administrator is made on the command line, and signs in by tenant name', async () => {
  const { tenantId } = api.connection;
  const create = (...more: string[]) =>
    anteroom([
      'user',
      'create',
      'First@Example.com',
      '--tenant',
      tenantId,
      '--data-dir',
      process.env.TEST_STACK!,
      ...more,
    ]).ended;
  expect((await create('--team', 'Analists')).stderr).toContain('Did you mean "Analysts"?');
  const { password } = JSON.parse((await create('--json')).stdout);

  const [{ name }] = await query('select name from tenants where id = $1', tenantId);
  const { data, headers } = await trySignIn(api, ' FIRST@example.com', password, name);
  expect(data).toMatchObject({
    tenantId,
    tenantName: name,
    user: { email: 'first@example.com', hasPassword: true },
    profile: {
      teams: [{ name: 'Administrators' }],
      permissions: expect.arrayContaining(['SecurityAdministrator']),
      heldLayers: { geographic: ['Global'], businessRelated: ['Enterprise'] },
    },
  });
  expect(headers.get('Set-Cookie')).toMatch(
    /^anteroom_session=[\w-]{43}; Path=\/; HttpOnly; SameSite=Strict$/,
  );
});

test('every failure gets the same answer, and is audited', async () => {
  const [person, disabled, fresh] = [await newPerson(api), await newPerson(api), await newUser(api)];
  await api.put(`${disabled.path}/disable`);
  const answers = [
    await trySignIn(api, person.email, 'a wrong password'),
    await trySignIn(api, disabled.email),
    await trySignIn(api, fresh.email, ''),
    await trySignIn(api, 'nobody@example.com'),
    await trySignIn(api, person.email, PASSWORD, 'No such tenant'),
  ];
  expect(
    new Set(answers.map(({ status, bytes, headers }) => `${status} ${headers.get('Set-Cookie')} ${bytes}`)),
  ).toEqual(new Set(['401 null {"message":"The tenant, the email or the password is wrong."}']));
  expect((await eventsOf(api, person.id)).slice(-2)).toMatchObject([
    { eventType: 'user:signedin', userId: person.id, clientId: null },
    { eventType: 'user:signinfailed', userId: null },
  ]);
});

test('guesses sent side by side are throttled alike for known and unknown emails', async () => {
  const person = await newPerson(api);
  const account = (email: string) => JSON.stringify([api.connection.tenantId, email]);
  for (const email of [person.email, 'unknown@example.com']) {
    await query(`insert into password_attempts values (sha256($1), 8, now() + '15 minutes')`, account(email));
    const answers = await Promise.all([1, 2, 3, 4].map(() => trySignIn(api, email, 'a wrong guess')));
    expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 429, 429]);
  }
  const locked = await trySignIn(api, person.email.toUpperCase());
  expect(locked.status).toBe(429);
  expect(Number(locked.headers.get('Retry-After'))).toBeGreaterThan(600);

  await api.put(`${person.path}/password`, { password: 'another long password' });
  expect(await statusOf(person)).toBe(401);
  expect((await trySignIn(api, person.email, 'another long password')).status).toBe(200);
  await query(
    'update password_attempts set resets_at = now() where account = sha256($1)',
    account('unknown@example.com'),
  );
  expect((await trySignIn(api, 'unknown@example.com')).status).toBe(401);
});

test('a form cannot sign anybody in, and a CSRF token is of one session', async () => {
  const person = await newPerson(api);
  const data = { tenant: api.connection.tenantId, email: person.email, password: PASSWORD };
  expect(
    faultsOf(
      await clientWith(api.connection, {}).call('POST', SESSION, data, { 'Content-Type': 'text/plain' }),
    ),
  ).toEqual(['Content-Type: INVALID_VALUE']);

  const other = await browserOf(api, person.email);
  expect(
    refusalOf(await person.call('DELETE', SESSION, undefined, { 'X-CSRF-TOKEN': other.csrfToken })),
  ).toContain('X-CSRF-TOKEN');
  expect((await person.call('DELETE', SESSION)).headers.get('Set-Cookie')).toMatch(
    /^anteroom_session=;.*1970/,
  );
  expect([await statusOf(person), await statusOf(other), await statusOf(api)]).toEqual([401, 200, 403]);
});

test('a session ends when it is idle, and when it is old however busy', async () => {
  const person = await newPerson(api);
  const age = (column: string, by: string) =>
    query(`update sessions set ${column} = ${column} - $2::interval where user_id = $1`, person.id, by);
  for (const [idle, status] of [
    ['29 minutes', 200],
    ['29 minutes', 200],
    ['31 minutes', 401],
    ['0', 401],
  ] as const) {
    await age('last_seen_at', idle);
    expect(await statusOf(person)).toBe(status);
  }
  const busy = await browserOf(api, person.email);
  await age('created_at', '12 hours');
  expect(await statusOf(busy)).toBe(401);
});

test('changing your password needs the old one, and ends your other sessions', async () => {
  const person = await newPerson(api);
  const other = await browserOf(api, person.email);
  const change = (currentPassword: string, newPassword: string) =>
    person.call('PUT', `${SESSION}/password`, { currentPassword, newPassword }, { 'Idempotency-Key': 'one' });
  expect(faultsOf(await change('not my password', 'a new pass phrase'))).toEqual([
    'currentPassword: WRONG_PASSWORD',
  ]);
  for (const weak of ['too short', 'aaaaaaaaaaaaaaaa', `${person.email}!`])
    expect(faultsOf(await change(PASSWORD, weak))).toEqual(['newPassword: WEAK_PASSWORD']);

  expect((await change(PASSWORD, 'caf\u00e9 on the corner')).status).toBe(202);
  expect((await change(PASSWORD, 'caf\u00e9 on the corner')).status).toBe(202);
  expect([await statusOf(person), await statusOf(other)]).toEqual([200, 401]);
  expect((await trySignIn(api, person.email)).status).toBe(401);
  expect((await trySignIn(api, person.email, 'cafe\u0301 on the corner')).status).toBe(200);
});

test('disabling ends sessions for good, and no table holds a password or a cookie', async () => {
  const user = await newUser(api);
  await api.put(`${user.path}/password`, { password: PASSWORD });
  const person = { ...user, ...(await browserOf(api, user.email)) };
  const [{ dump }] = await query(
    `select concat((select json_agg(t) from users t where id = $1), (select json_agg(t) from sessions t where user_id = $1),
                   (select json_agg(t) from event_values t join events e on e.id = event_id where resource_id = $1)) as dump`,
    person.id,
  );
  const token = person.cookie.split('=')[1]!;
  expect(dump).toMatch(/scrypt\$32768\$8\$3\$.*token_hash/s);
  for (const secret of [PASSWORD, token, Buffer.from(token).toString('hex')])
    expect(dump).not.toContain(secret);

  await api.put(`${person.path}/disable`);
  expect(await statusOf(person)).toBe(401);
  await api.put(`${person.path}/enable`);
  expect(await statusOf(person)).toBe(401);
  expect((await trySignIn(api, person.email)).status).toBe(200);
});

test('behind https the cookie is Secure, and one that a sibling domain could set is not read', async () => {
  const baseUrl = 'https://anteroom.example';
  const server = express()
    .use((req, res) => {
      writeSessionCookie(res, baseUrl, 'new');
      res.send(readSessionCookie(req, baseUrl));
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const headers = { Cookie: 'anteroom_session=planted; __Host-anteroom_session=own' };
  const answer = await fetch(`http://127.0.0.1:${(server.address() as any).port}`, { headers });
  const seen = [await answer.text(), answer.headers.get('Set-Cookie')];
  server.close();
  expect(seen).toEqual(['own', '__Host-anteroom_session=new; Path=/; HttpOnly; Secure; SameSite=Strict']);
});
