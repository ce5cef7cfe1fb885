// Copies each record into a folder, as one JSON file, whenever `entitydata:draftverified` tells of it.
//
//   node examples/data-sync.js .anteroom/connection.json ./copy [PORT]
import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const [connectionFile, folder, port = 0] = process.argv.slice(2);
const { baseUrl, tenantId, clientId, clientSecret } = JSON.parse(await readFile(connectionFile, 'utf8'));
const secret = randomBytes(32).toString('hex');
let token;

async function api(method, path, body) {
  if (!token || token.until < Date.now()) {
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
    });
    const granted = await (await fetch(`${baseUrl}/connect/token`, { method: 'POST', body: form })).json();
    token = { value: granted.access_token, until: Date.now() + (granted.expires_in - 60) * 1000 };
  }
  const headers = { authorization: `Bearer ${token.value}`, 'x-tenant-id': tenantId };
  const answer = await fetch(`${baseUrl}/${path}`, { method, headers, body: body && JSON.stringify(body) });
  if (!answer.ok) throw new Error(`${method} ${path} gave ${answer.status}: ${await answer.text()}`);
  return answer.json();
}

function isSigned(body, signature = '') {
  const expected = Buffer.from(
    `sha256=${createHmac('sha256', secret).update(body).digest('hex').toUpperCase()}`,
  );
  return (
    Buffer.byteLength(signature) === expected.length && timingSafeEqual(Buffer.from(signature), expected)
  );
}

/** It reads the record as it is now, so a notification that comes twice does no harm. */
async function copy({ eventType, relativeUrl }) {
  if (eventType !== 'entitydata:draftverified') return;
  const { data } = await api('GET', relativeUrl);
  const file = join(folder, `${data.id}.json`);
  await writeFile(`${file}.new`, JSON.stringify(data, null, 2), { flush: true, mode: 0o600 });
  await rename(`${file}.new`, file);
}

// One at a time, so that an older read never overwrites a newer one. The answer comes once the copy is safe.
let queue = Promise.resolve();
const server = createServer(async (req, res) => {
  try {
    const body = await buffer(req);
    if (!isSigned(body, req.headers['x-fenx-signature'])) return res.writeHead(401).end();
    await (queue = queue.catch(() => {}).then(() => copy(JSON.parse(body))));
    res.end();
  } catch (error) {
    console.error(error.message);
    res.writeHead(503).end();
  }
});
await mkdir(folder, { recursive: true });
await once(server.listen(port, '127.0.0.1'), 'listening');

// Taking over the webhook of an earlier start brings what happened in between.
const url = `http://127.0.0.1:${server.address().port}`;
const webhook = {
  name: 'Data sync example',
  url,
  secret,
  enabled: true,
  eventTypes: ['entitydata:draftverified'],
};
const earlier = (await api('GET', 'webhooks/v1/webhooks')).webHooks.find(({ name }) => name === webhook.name);
await (earlier
  ? api('PUT', `webhooks/v1/webhooks/${earlier.id}`, webhook)
  : api('POST', 'webhooks/v1/webhooks', webhook));
console.log(`Listening on ${url}, and copying to ${folder}`);
