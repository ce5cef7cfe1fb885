import { createHmac } from 'node:crypto';
import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { standIn, type Answer } from './stand-in.ts';

export const SERVICES = '/api/v1/services';
export const SECRET = 'a secret of the firm, for tests';

let made = 0;

/** Registers a stand-in for one of the firm's services. It fails the test if a call is not signed. */
export async function firmService(
  api: Client,
  reply: (call: any, attempt: number) => Answer | Promise<Answer>,
) {
  const name = `service ${++made}`;
  const received: any[] = [];
  const server = await standIn((req, body) => {
    const signature = createHmac('sha256', SECRET).update(body).digest('hex').toUpperCase();
    expect(req.headers['x-fenx-signature']).toBe(`sha256=${signature}`);
    const call = { ...JSON.parse(body), key: req.headers['idempotency-key'] };
    received.push(call);
    return reply(call, received.filter(({ key }) => key === call.key).length);
  });
  const { id } = await api.post(SERVICES, { name, url: server.url, secret: SECRET });
  return { ...server, id, name, received, call: (index = 0) => eventually(() => received[index]) };
}

export function callTask(name: string, properties: object, serviceName = 'call') {
  return { id: name, name, taskType: 'ServiceTask', serviceName, properties };
}

export function whenResult(fieldName: string, operation: string, ...value: string[]) {
  return {
    conditions: [
      { logicalOperation: 'AND', operands: [{ dataSource: 'taskResult', fieldName, operation, value }] },
    ],
  };
}

export function callsOf(api: Client, journey: { id: string }): Promise<any[]> {
  return api.get(`/api/v1/journeys/${journey.id}/calls`);
}

/** Posts as a service would: with no token, and no envelope. */
export async function postAnswer(callbackUrl: string, answer: object) {
  const response = await fetch(callbackUrl, { method: 'POST', body: JSON.stringify(answer) });
  return { status: response.status, text: await response.text() };
}
