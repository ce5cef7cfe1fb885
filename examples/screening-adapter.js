// A screening adapter with no dependencies. It "finds" every name that holds the word Blocked.
//
//   ANTEROOM_URL=http://127.0.0.1:8080 ENCRYPTION_KEY=… AUTHENTICATION_KEY=… node examples/screening-adapter.js
//
// Register it with authenticationActive: true and macInput: ivAndCiphertext. See docs/reference/screening-providers.md.
import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const { ANTEROOM_URL, ENCRYPTION_KEY, AUTHENTICATION_KEY, PORT = 9090 } = process.env;
const bytes = (base64 = '') => Buffer.from(base64, 'base64');
const macOf = (iv, ciphertext) =>
  createHmac('sha256', bytes(AUTHENTICATION_KEY)).update(iv).update(ciphertext).digest();

function open(headers, body) {
  const [iv, mac, ciphertext] = [headers['x-encryption-iv'], headers['x-authentication-mac'], body].map(
    (each) => bytes(each),
  );
  if (mac.length !== 32 || !timingSafeEqual(mac, macOf(iv, ciphertext))) return undefined;
  const decipher = createDecipheriv('aes-256-cbc', bytes(ENCRYPTION_KEY), iv);
  return JSON.parse(Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString());
}

async function callBack({ Id, Tenant, ProviderId, Type }, response) {
  const message = { id: Id, tenant: Tenant, providerId: ProviderId, type: Type, status: 'Success', response };
  const iv = randomBytes(16);
  const cipher = createCipheriv('aes-256-cbc', bytes(ENCRYPTION_KEY), iv);
  const ciphertext = Buffer.concat([cipher.update(JSON.stringify(message)), cipher.final()]);
  const answer = await fetch(`${ANTEROOM_URL}/screeningreceptor/api/receptor`, {
    method: 'POST',
    headers: {
      'x-tenant-id': Tenant,
      'x-provider-id': ProviderId,
      'x-encryption-iv': iv.toString('base64'),
      'x-authentication-mac': macOf(iv, ciphertext).toString('base64'),
    },
    body: ciphertext.toString('base64'),
  });
  if (!answer.ok) throw new Error(`The receptor answered ${answer.status}: ${await answer.text()}`);
}

/** Every entity gets an answer, with or without matches. */
function screen({ EntityId, SearchCriteria, EntityAliases }) {
  const matchesData = [{ ...SearchCriteria, Id: 'PrimaryName' }, ...EntityAliases]
    .filter((each) => /\bblocked\b/i.test([each.LegalEntityName, each.FullName, each.LastName].join(' ')))
    .map(({ Id }) => ({
      externalId: 'example-1',
      name: 'Blocked Example',
      matchScore: 100,
      categories: ['Sanctions'],
      entityAliasIds: [Id],
    }));
  return { entityId: EntityId, matchesData };
}

const server = createServer(async (req, res) => {
  const request = open(req.headers, await text(req));
  res.writeHead(request ? 202 : 401).end();
  if (!request) return;
  const response = request.Type === 'Screen' ? { entities: request.Data.Entities.map(screen) } : {};
  await callBack(request, response).catch(console.error);
});
server.listen(PORT, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
