import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';

/** A proxy that needs a password, and tunnels to loopback whatever host is named: to `port`, or else to the asked one. */
export async function standInProxy(port?: number) {
  const [user, password] = ['anteroom', 'p@ss word'];
  const sockets: Duplex[] = [];
  const server = createServer().on('connect', (req, socket) => {
    sockets.push(socket.on('error', () => {}));
    proxy.asked.push(req.url!);
    if (proxy.hangs) return;
    if (req.headers['proxy-authorization'] !== `Basic ${btoa(`${user}:${password}`)}`) proxy.status = 407;
    if (proxy.status !== 200)
      return void socket.end(`HTTP/1.1 ${proxy.status} No\r\nContent-Length: 0\r\n\r\n`);
    const onward = connect(port ?? Number(req.url!.split(':').at(-1)), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(onward).pipe(socket);
    });
    sockets.push(onward.on('error', () => socket.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    url: `http://${user}:${encodeURIComponent(password)}@127.0.0.1:${(server.address() as any).port}`,
    asked: [] as string[],
    status: 200,
    hangs: false,
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return proxy;
}
