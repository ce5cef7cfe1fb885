import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { root } from '../scripts/lib/script.js';
import { check } from './support.js';

const CONNECTIONS = 32;
const ROUNDS = 7;
const ROUND_MS = 1_500;
const EMPTY_ROUTE = `
  import express from 'express';
  const server = express().all('/*path', (_req, res) => res.json({})).listen(0, '127.0.0.1', () => console.log(server.address().port));`;

/** Gives a function that writes a request of this client's as bytes. */
export async function rawRequestsFor({ baseUrl, tenantId, clientId, clientSecret }) {
  const form = { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret };
  const granted = await fetch(`${baseUrl}/connect/token`, {
    method: 'POST',
    body: new URLSearchParams(form),
  });
  const token = (await granted.json()).access_token;
  return (method, path, data) => {
    const body = data === undefined ? '' : JSON.stringify({ data });
    const content = body
      ? ['Content-Type: application/json', `Content-Length: ${Buffer.byteLength(body)}`]
      : [];
    const head = [
      `${method} ${path} HTTP/1.1`,
      'Host: localhost',
      `Authorization: Bearer ${token}`,
      `X-TENANT-ID: ${tenantId}`,
      ...content,
    ];
    return Buffer.from(`${head.join('\r\n')}\r\n\r\n${body}`);
  };
}

/**
 * Sends the requests in turn for so long, and hands the head of each answer to `onAnswer`. On bare sockets, since
 * an HTTP client would be slower than the empty route.
 */
export async function flood({ port, requests, connections = CONNECTIONS, ms, from = 0 }, onAnswer) {
  const until = performance.now() + ms;
  let sent = from;
  const converse = () =>
    new Promise((resolve, reject) => {
      const socket = connect(port, '127.0.0.1').on('error', reject);
      const send = () => socket.write(requests[sent++ % requests.length]);
      let [head, left] = ['', 0];
      socket.on('close', () => reject(new Error('The server closed a connection.')));
      socket.on('data', (chunk) => {
        if (left === 0) {
          head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
          left = head.length + Number(/content-length: (\d+)/i.exec(head)[1]);
        }
        left -= chunk.length;
        if (left > 0) return;
        onAnswer(head);
        if (performance.now() < until) return send();
        resolve();
        socket.destroy();
      });
      send();
    });
  await Promise.all(Array.from({ length: connections }, converse));
}

/** Each round goes on with the requests where the last one on its port stopped. */
const answeredBy = new Map();

async function rateOf(port, requests) {
  const from = answeredBy.get(port) ?? 0;
  const started = performance.now();
  let answered = 0;
  await flood({ port, requests, ms: ROUND_MS, from }, (head) => {
    if (!head.startsWith('HTTP/1.1 200')) throw new Error(`A request failed: ${head}`);
    answered++;
  });
  answeredBy.set(port, from + answered);
  return (answered / (performance.now() - started)) * 1_000;
}

/** Compares the API with an empty Express route in a process of its own, which gets the same requests in turns. */
export async function checkRate(what, { baseUrl }, requests, least) {
  const empty = spawn(process.execPath, ['--input-type=module', '-e', EMPTY_ROUTE], { cwd: root });
  try {
    const ports = [Number(new URL(baseUrl).port), Number(String(await once(empty.stdout, 'data')))];
    const rounds = [];
    // The first two only warm up.
    for (let round = -2; round < ROUNDS; round++) {
      const [ours, nothing] = [await rateOf(ports[0], requests), await rateOf(ports[1], requests)];
      if (round >= 0) rounds.push({ ours, nothing, share: ours / nothing });
    }
    const { ours, nothing, share } = rounds.sort((a, b) => a.share - b.share)[ROUNDS >> 1];
    check(
      share >= least,
      `${ours.toFixed(0)} ${what} a second, ${share.toFixed(2)} of an empty route's ${nothing.toFixed(0)} (at least ${least.toFixed(2)})`,
    );
  } finally {
    empty.kill();
  }
}
