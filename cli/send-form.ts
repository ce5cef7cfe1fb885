import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

/** As `fetch`, which gives up after five minutes without an answer. A list of millions of names takes longer. */
export async function sendForm(url: string, init: RequestInit & { signal: AbortSignal }): Promise<Response> {
  const { method, headers, body } = new Request(url, init);
  const request = (new URL(url).protocol === 'https:' ? https : http).request(url, {
    method,
    headers: Object.fromEntries(headers),
    signal: init.signal,
  });
  const answered = once(request, 'response') as Promise<[IncomingMessage]>;
  // A failure to send also fails `answered`, unless the server has already refused the form.
  pipeline(body ?? [], request).catch(() => undefined);
  const [answer] = await answered;
  const bytes = await buffer(answer);
  request.destroy();
  const pairs = Object.entries(answer.headersDistinct).map(([name, values = []]): [string, string] => [
    name,
    values.join(', '),
  ]);
  return new Response(bytes, { status: answer.statusCode, headers: pairs });
}
