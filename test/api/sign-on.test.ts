import { randomUUID } from 'node:crypto';
import { anteroom } from '../support/anteroom.ts';
import { eventsOf } from '../support/cases.ts';
import { clientWith, faultsOf, newTenant, type Client } from '../support/client.ts';
import { layerNamed, newPerson, newTeam, refusalOf, TEAMS, trySignIn } from '../support/people.ts';
import {
  BEGIN,
  finish,
  SIGN_ON,
  signOn,
  startProvider,
  visitorOf,
  visitProvider,
  type IdentityProvider,
} from '../support/sign-on.ts';
import { sql } from '../support/sql.ts';
import { standIn } from '../support/stand-in.ts';

let api: Client;
let provider: IdentityProvider;
let settings: any;
let analysts: string, approvers: string;

async function account(claims: object = {}) {
  const subject = randomUUID();
  const whole = { email: `${subject}@example.com`, email_verified: true, groups: ['kyc'], ...claims };
  await provider.account(subject, whole);
  return {
    subject,
    email: whole.email,
    change: (more: object) => provider.account(subject, { ...whole, ...more }),
  };
}
const teamsOf = ({ data }: any) => data.profile.teams.map(({ id }: any) => id).sort();
const sessionOf = ({ headers }: any) =>
  clientWith(api.connection, { Cookie: headers.get('Set-Cookie').split(';')[0] }).call(
    'GET',
    '/api/v1/session',
  );

beforeAll(async () => {
  api = await newTenant();
  provider = await startProvider(api);
  [analysts, approvers] = [await newTeam(api), await newTeam(api)];
  const mappings = [
    { group: 'kyc', teams: [analysts], accessLayers: [await layerNamed(api, 'Global')] },
    { group: 'mlro', teams: [approvers] },
  ];
  settings = { ...provider.settings, mappings };
});
beforeEach(() => api.put(SIGN_ON, settings));
afterAll(() => provider.stop());

test('a first sign-in makes the user, and each one brings the mapped teams into line', async () => {
  const { subject, email, change } = await account({ given_name: 'Ada', family_name: 'Example' });
  const first = await signOn(api, subject);
  expect(first.data).toMatchObject({
    hasSignOn: true,
    user: { email, firstName: 'Ada', hasPassword: false },
  });
  expect(first.headers.get('Set-Cookie')).toMatch(/HttpOnly.*SameSite=Strict/);
  expect(teamsOf(await sessionOf(first))).toEqual([analysts]);

  const [{ id }, byHand] = [first.data.user, await newTeam(api)];
  await api.put(`${TEAMS}/${byHand}/user/${id}`);
  await change({ email: 'renamed@example.com', groups: ['mlro', 'unmapped'] });
  const second = await signOn(api, subject);
  expect(second.data.user.id).toBe(id);
  expect(teamsOf(second)).toEqual([approvers, byHand].sort());
  await change({ groups: undefined });
  expect(teamsOf(await signOn(api, subject))).toEqual([byHand]);
  expect((await eventsOf(api, id)).map(({ eventType }) => eventType.replace('user:', '')).join(' ')).toBe(
    'created identitylinked teamadded accesslayeradded signedin teamadded teamremoved teamadded accesslayerremoved signedin teamremoved signedin',
  );
});

test('nobody is made without an email or a mapped group', async () => {
  const [outsider, nameless] = [await account({ groups: ['other'] }), await account({ email: undefined })];
  expect(refusalOf(await signOn(api, outsider.subject))).toContain('no group');
  expect(refusalOf(await signOn(api, nameless.subject))).toContain('did not give your email');
  expect(await sql('select from users where email = $1', [outsider.email])).toEqual([]);
});

test('an account is linked only by a verified email, once, and loses its password', async () => {
  const person = await newPerson(api);
  const { subject, change } = await account({ email: person.email.toUpperCase(), email_verified: false });
  expect(refusalOf(await signOn(api, subject))).toContain('has not verified');
  await change({ email_verified: true });
  expect((await signOn(api, subject)).data.user.id).toBe(person.id);
  expect((await person.call('GET', '/api/v1/session')).status).toBe(401);
  expect((await trySignIn(api, person.email)).status).toBe(401);
  expect(refusalOf(await signOn(api, (await account({ email: person.email })).subject))).toContain(
    'another identity',
  );
});

test('a disabled user stays out, and a deleted one begins anew', async () => {
  const { subject } = await account();
  const { id } = (await signOn(api, subject)).data.user;
  await api.put(`/api/v1/users/${id}/disable`);
  const refused = await signOn(api, subject);
  expect([refusalOf(refused), refused.headers.get('Set-Cookie')]).toEqual([
    expect.stringContaining('disabled'),
    null,
  ]);
  expect((await eventsOf(api, id)).at(-1)).toMatchObject({
    eventType: 'user:signinfailed',
    details: { cause: 'disabled' },
  });
  await api.delete(`/api/v1/users/${id}`);
  expect((await signOn(api, subject)).data.user.id).not.toBe(id);
});

test('an answer counts once, and only with its own attempt, state, nonce and code challenge', async () => {
  const { subject } = await account();
  const [mine, other] = [await visitProvider(api, subject), await visitProvider(api, subject)];
  expect(refusalOf(await finish(api, { ...mine, attempt: other.attempt }))).toContain('state');
  expect(refusalOf(await finish(api, { ...mine, attempt: 'made up' }))).toContain('not begun here');
  const asForm = await visitorOf(api).call('POST', `${BEGIN}/finish`, mine, { 'Content-Type': 'text/plain' });
  expect(faultsOf(asForm)).toEqual(['Content-Type: INVALID_VALUE']);
  expect((await finish(api, mine)).status).toBe(200);
  expect(refusalOf(await finish(api, mine))).toContain('invalid_grant');
  for (const [name, cause] of Object.entries({ nonce: 'nonce', code_challenge: 'invalid_grant' })) {
    const altered = await visitProvider(api, subject, (query) => query.set(name, 'x'.repeat(43)));
    expect(refusalOf(await finish(api, altered))).toContain(cause);
  }
  expect(refusalOf(await signOn(api, 'unknown'))).toContain('access_denied');
});

test('the secret is sealed, never shown, and kept only for the same issuer', async () => {
  const { clientSecret, ...withoutSecret } = settings;
  const { tenantId } = api.connection;
  const [{ sealed_secret }] = await sql('select sealed_secret from sign_on where tenant_id = $1', [tenantId]);
  expect(
    JSON.stringify([await api.get(SIGN_ON), await eventsOf(api, tenantId), `${sealed_secret}`]),
  ).not.toContain(clientSecret);
  await api.put(SIGN_ON, withoutSecret);
  const { subject } = await account();
  expect((await signOn(api, subject)).status).toBe(200);
  const elsewhere = { ...withoutSecret, issuer: `${settings.issuer}/other` };
  expect(faultsOf(await api.call('PUT', SIGN_ON, elsewhere))).toEqual(['clientSecret: REQUIRED']);
  await api.put(SIGN_ON, { ...settings, clientSecret: 'wrong' });
  expect(refusalOf(await signOn(api, subject))).toContain('invalid_client');
});

test('only a security administrator configures it, with a provider that answers and teams that exist', async () => {
  const editor = await newPerson(api, [
    await newTeam(api, ['SecurityConfigurationAccess', 'SecurityConfigurationEdit']),
  ]);
  expect(refusalOf(await editor.call('PUT', SIGN_ON, settings))).toContain('SecurityAdministrator');
  const faults = async (change: object) =>
    faultsOf(await api.call('PUT', SIGN_ON, { ...settings, ...change }));
  expect(await faults({ mappings: [{ group: 'kyc', teams: [randomUUID()] }] })).toEqual([
    'mappings[0].teams: UNKNOWN_REFERENCE',
  ]);
  expect(await faults({ issuer: 'not a URL' })).toEqual(['issuer: ADDRESS_REFUSED']);
  const impostor = await standIn(() => ({
    headers: { 'Content-Type': 'application/json' },
    body: { issuer: settings.issuer },
  }));
  expect(await faults({ issuer: impostor.url }).finally(impostor.stop)).toEqual(['issuer: INVALID_ANSWER']);
  expect(await faults({ issuer: impostor.url })).toEqual(['issuer: UNREACHABLE']);
});

test('passwords can be turned off once it has been tried, and the operator can turn them on again', async () => {
  const own = await newTenant();
  const person = await newPerson(own);
  const { tenantId } = own.connection;
  const mine = { ...provider.settings, mappings: [{ group: 'kyc' }] };
  expect(faultsOf(await own.call('PUT', SIGN_ON, { ...mine, passwordsOff: true }))).toEqual([
    'passwordsOff: NOT_TRIED',
  ]);
  await own.put(SIGN_ON, mine);
  const { headers } = await signOn(own, (await account()).subject);
  await own.put(SIGN_ON, { ...mine, passwordsOff: true });
  expect((await person.call('GET', '/api/v1/session')).status).toBe(401);
  const Cookie = headers.get('Set-Cookie')!.split(';')[0];
  expect((await clientWith(own.connection, { Cookie }).get('/api/v1/session')).passwordsOff).toBe(true);
  expect(refusalOf(await trySignIn(own, person.email))).toContain('turned passwords off');

  await anteroom(['tenant', 'allow-passwords', tenantId, '--data-dir', process.env.TEST_STACK!]).ended;
  expect((await trySignIn(own, person.email)).status).toBe(200);
  await own.delete(SIGN_ON);
  expect(refusalOf(await visitorOf(own).call('POST', BEGIN, { tenant: tenantId }))).toContain(
    'No firm of this name',
  );
});
