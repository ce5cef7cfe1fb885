import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';

/**
 * Calls the APIs as a careful integration would: whatever gets no clear answer is sent again, with the same
 * Idempotency-Key, to any of them. Every command that is acknowledged goes into `ledger`.
 */
export function carefulCaller({ access, urls, below, signal, repeatOneIn = 10 }) {
  const ledger = [];
  const counts = { resent: 0, repeated: 0 };
  let token = { until: 0 };

  async function persist(path, request) {
    for (; ; counts.resent++, await pause(250, undefined, { signal })) {
      const timeout = AbortSignal.timeout(30_000);
      const answer = await fetch(urls[below(urls.length)] + path, { ...request, signal: timeout })
        .then(async (response) => ({ status: response.status, text: await response.text() }))
        .catch(() => undefined);
      if (answer && answer.status !== 503 && answer.status !== 429) return answer;
    }
  }

  async function send(method, path, data, more = {}) {
    if (token.until < Date.now()) {
      const form = {
        grant_type: 'client_credentials',
        client_id: access.clientId,
        client_secret: access.clientSecret,
      };
      const { text } = await persist('/connect/token', { method: 'POST', body: new URLSearchParams(form) });
      token = { value: JSON.parse(text).access_token, until: Date.now() + 300_000 };
    }
    const headers = { Authorization: `Bearer ${token.value}`, 'X-TENANT-ID': access.tenantId, ...more };
    const body = Buffer.isBuffer(data) ? data : data && JSON.stringify({ data });
    const { status, text } = await persist(path, { method, headers, body });
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${text.slice(0, 300)}`);
    return JSON.parse(text).data;
  }

  return {
    ledger,
    counts,
    persist,
    read: (path) => send('GET', path),
    /** `effect` is the one event that it must leave. Some are repeated, as if the answer had been lost. */
    async command(effect, method, path, data) {
      const key = randomUUID();
      const once = () => send(method, path, data, { 'Idempotency-Key': key, 'X-CORRELATION-ID': key });
      const answer = await once();
      ledger.push({ key, ...effect });
      if (below(repeatOneIn) > 0) return answer;
      counts.repeated++;
      return once();
    },
  };
}
