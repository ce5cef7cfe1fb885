import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

type Handler = (
  req: IncomingMessage,
  body: string,
  bytes: Buffer,
) => Answer | undefined | Promise<Answer | undefined>;

/** Plays a third party's service on loopback. An error in `handle` fails the test that is running. */
export async function standIn(handle: Handler) {
  const server = createServer(async (req, res) => {
    try {
      const bytes = await buffer(req);
      const { status = 200, headers, body } = (await handle(req, bytes.toString(), bytes)) ?? {};
      const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
      res.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
    } catch (error) {
      // A caller may be killed in mid-request, and a test may end while a last call is being answered.
      if (req.complete && server.listening) throw error;
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as any).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}
