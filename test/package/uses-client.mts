// A user's program. The package test compiles it against the installed package, so each expected error must occur.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { callListener, connect, webhookListener, type Connection } from 'anteroom/client';

const anteroom = connect(JSON.parse(readFileSync(process.argv[2], 'utf8')) as Connection);
const services = await anteroom.get('/api/v1/services');
assert.deepEqual(
  services.map(({ name }): string => name),
  ['sandbox'],
);

webhookListener('a secret', (event) => {
  if (event.eventType !== 'application:outcomechanged') return undefined;
  // @ts-expect-error This event has no task.
  void event.payload.taskId;
  return event.payload.outcome === 'Approved';
});

// @ts-expect-error An answer needs an outcome.
callListener('a secret', () => ({ values: {} }));

export async function mistakes() {
  // @ts-expect-error There is no such route.
  await anteroom.get('/api/v1/servants');
  // @ts-expect-error The journey type is missing.
  await anteroom.post('/api/v1/applications', { data: { client: { type: 'Company' } } });
  const { outcome } = await anteroom.get('/api/v1/applications/{applicationId}', {
    applicationId: '',
    wait: 30,
  });
  // @ts-expect-error That is not an outcome.
  return outcome === 'Accepted';
}
