import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

/** Plays a third party's service on loopback. */
export async function standIn(
  handle: (req: IncomingMessage, body: string) => Answer | undefined | Promise<Answer | undefined>,
) {
  const server = createServer(async (req, res) => {
    const { status = 200, headers, body } = (await handle(req, await text(req))) ?? {};
    res
      .writeHead(status, headers)
      .end(typeof body === 'string' || body === undefined ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as any).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
