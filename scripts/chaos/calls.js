import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { parse, stringify } from 'yaml';

const ONBOARDING = new URL('../../baseline/journeys/client-onboarding.yaml', import.meta.url);

const callTask = (name) => ({
  name,
  taskType: 'ServiceTask',
  serviceName: 'call',
  properties: { service: 'ledger', fields: 'legalEntityName', outcomes: 'Fine' },
});

/** Adds a call before the approval, and one after verification. */
async function addCallTasks(api) {
  const schema = parse(await readFile(ONBOARDING, 'utf8'));
  const tasksOf = (stage) => schema.stages.find(({ name }) => name === stage).processes[0].tasks;
  tasksOf('Risk').push(callTask('Fraud Check'));
  tasksOf('Completion').push(callTask('Open Account'));
  await api('POST', '/api/v1/configuration/apply', {
    files: [{ path: 'onboarding.yaml', text: stringify(schema) }],
  });
}

/**
 * Plays the firm's service. It fails the first attempt of each task. Then it answers the fraud check at once, and
 * the other call through its callback. It keeps the key of every attempt, by task.
 */
export async function startLedger({ api }, { persist }) {
  const keysByTask = new Map();
  const callbacks = [];
  const reply = (key, { taskId, task, callbackUrl }, res) => {
    const keys = [...(keysByTask.get(taskId) ?? []), key];
    keysByTask.set(taskId, keys);
    const body = JSON.stringify({ outcome: 'Fine' });
    if (keys.length === 1) return res.writeHead(503).end();
    if (task === 'Fraud Check') return res.end(body);
    const posting = persist(new URL(callbackUrl).pathname, { method: 'POST', body });
    callbacks.push(
      posting.then(
        ({ status }) => status,
        ({ message }) => message,
      ),
    );
    return res.writeHead(202).end();
  };
  const server = createServer((req, res) =>
    json(req).then(
      (call) => reply(req.headers['idempotency-key'], call, res),
      () => res.destroy(),
    ),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  await api('POST', '/api/v1/services', { name: 'ledger', url, secret: 'a fictional secret' });
  await addCallTasks(api);
  return { keysByTask, callbacks };
}
