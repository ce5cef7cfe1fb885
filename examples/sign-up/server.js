// A sign-up back end, and the ledger that its journey calls. docs/orchestration.md explains it.
//   node examples/sign-up/server.js .anteroom/connection.json [PORT]
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { callListener, connect } from 'anteroom/client';

const [connectionFile, port = 0] = process.argv.slice(2);
const anteroom = connect(JSON.parse(await readFile(connectionFile, 'utf8')));
const secret = randomBytes(32).toString('hex');

// A call can come twice, so the ledger opens one account for each client.
const accounts = new Map();
const ledger = callListener(secret, ({ entityId }) => {
  if (!accounts.has(entityId)) accounts.set(entityId, 1001 + accounts.size);
  return { outcome: 'Opened', values: { accountNumber: accounts.get(entityId) } };
});

async function signUp({ userId, passport, ...properties }) {
  const client = { type: 'Individual', alternateId: userId, properties };
  const documents = passport ? [{ owner: 'client', documentType: 'Passport', ...passport }] : [];
  const data = { journeyType: 'Sign-Up Onboarding', client, documents };
  const { id: applicationId } = await anteroom.post('/api/v1/applications', { data });
  const { outcome, missing, entityId } = await anteroom.get('/api/v1/applications/{applicationId}', {
    applicationId,
    wait: 30,
  });
  return {
    outcome,
    missing: missing.map(({ message, link }) => link ?? message),
    account: accounts.get(entityId),
  };
}

const server = createServer(async (req, res) => {
  if (req.url === '/ledger') return ledger(req, res);
  const answer = await json(req)
    .then(signUp)
    .catch(({ message }) => ({ error: message }));
  return res.writeHead(answer.error ? 400 : 200).end(JSON.stringify(answer));
});
await once(server.listen(port, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

const data = { name: 'ledger', url: `${url}/ledger`, secret };
const known = (await anteroom.get('/api/v1/services')).find(({ name }) => name === data.name);
await (known
  ? anteroom.put('/api/v1/services/{serviceId}', { serviceId: known.id, data })
  : anteroom.post('/api/v1/services', { data }));
console.log(url);
