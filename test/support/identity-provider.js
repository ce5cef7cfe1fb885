// A real OpenID Connect provider on loopback. Its parent sends it the accounts, and its page asks only for a subject.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { SignJWT } from 'jose';

const [redirectUri, clientId, clientSecret] = process.argv.slice(2);
const accounts = new Map();
const server = createServer({ keepAliveTimeout: 0 });
await once(server.listen(0, '127.0.0.1'), 'listening');
// To a browser, this is another site than 127.0.0.1.
const issuer = `http://localhost:${server.address().port}`;

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const provider = new Provider(issuer, {
  clients: [{ client_id: clientId, client_secret: clientSecret, redirect_uris: [redirectUri] }],
  claims: { email: ['email', 'email_verified'], profile: ['given_name', 'family_name', 'groups'] },
  jwks: { keys: [privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['for tests only'] },
  pkce: { required: () => true },
  features: { devInteractions: { enabled: false } },
  findAccount: (_ctx, sub) => ({ accountId: sub, claims: () => ({ ...accounts.get(sub), sub }) }),
});
const callback = provider.callback();

server.on('request', async (req, res) => {
  if (req.url === '/favicon.ico') return res.writeHead(204).end();
  if (!req.url.startsWith('/interaction/')) return callback(req, res);
  if (req.method === 'GET') {
    const page =
      '<form method="post"><input name="subject" aria-label="Subject"><button>Continue</button></form>';
    return res.writeHead(200, { 'Content-Type': 'text/html' }).end(page);
  }
  const accountId = new URLSearchParams(await text(req)).get('subject');
  if (!accounts.has(accountId)) return provider.interactionFinished(req, res, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId });
  grant.addOIDCScope('openid email profile');
  return provider.interactionFinished(req, res, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
});

/** A token such as the provider gives to an application, signed with the key that it publishes. */
function tokenWith(claims) {
  const exp = Math.floor(Date.now() / 1000) + 3600;
  return new SignJWT({ iss: issuer, aud: clientId, exp, ...claims })
    .setProtectedHeader({ alg: 'RS256' })
    .sign(privateKey);
}

process.on('message', async ({ account, token }) =>
  process.send(token ? await tokenWith(token) : accounts.set(...account).size),
);
process.on('disconnect', () => process.exit());
process.send(issuer);
