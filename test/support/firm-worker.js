// A firm's own Temporal worker, written from the manual's description of the format alone.
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';

const [address, taskQueue, activity, secret] = process.argv.slice(2);
const keyOf = (direction) => Buffer.from(hkdfSync('sha256', secret, '', `anteroom call ${direction}`, 32));
const seen = new Set();

async function answer({ id, sealed }) {
  const bytes = Buffer.from(sealed, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', keyOf('request'), bytes.subarray(0, 12));
  decipher.setAAD(Buffer.from(id)).setAuthTag(bytes.subarray(-16));
  const { fields } = JSON.parse(Buffer.concat([decipher.update(bytes.subarray(12, -16)), decipher.final()]));
  if (!seen.has(id) && seen.add(id)) throw new Error('The first attempt fails.');

  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', keyOf('answer'), nonce).setAAD(Buffer.from(id));
  const result = JSON.stringify({ outcome: 'Opened', values: { holder: fields.legalEntityName } });
  const text = Buffer.concat([cipher.update(result), cipher.final()]);
  return { id, sealed: Buffer.concat([nonce, text, cipher.getAuthTag()]).toString('base64') };
}

Runtime.install({ logger: new DefaultLogger('ERROR') });
const connection = await NativeConnection.connect({ address });
const worker = await Worker.create({ connection, taskQueue, activities: { [activity]: answer } });
await worker.run();
