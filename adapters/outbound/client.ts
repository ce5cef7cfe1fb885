import type { LookupAddress, LookupOptions } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https, { type RequestOptions } from 'node:https';
import type { LookupFunction } from 'node:net';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { isAllowedHost, isPublicAddress, whyNotCallable } from '../../domain/addresses.ts';
import { own, type Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { bareHost, tunnel, type ProxySettings } from './proxy.ts';

export interface OutboundRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  url: string;
  headers?: Dict<string>;
  body?: string | Buffer;
  /** For the whole exchange. */
  timeoutMs?: number;
  /** Of the answer, once it is unpacked. */
  maxBytes?: number;
  /** The answer's body is not read or, with `unlessError`, only if the status is 400 or more. */
  statusOnly?: true | 'unlessError';
  /** Abandons the call. */
  signal?: AbortSignal;
}

export interface OutboundAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Every call to the outside world. A redirect is an answer like any other: only `downloadFile` follows it. */
export interface Outbound {
  send: (request: OutboundRequest) => Promise<OutboundAnswer>;
  /** For checking a URL when it is configured. */
  whyNotCallable: (url: string) => string | undefined;
}

/** Another system's failure. Its message is for users, and holds neither a secret nor a client's data. */
export class OutboundError extends Error {
  readonly code: string;
  /** Trying again may help, after this long. */
  readonly retryAfterMs: number | undefined;

  constructor(code: string, message: string, retryAfterMs?: number) {
    super(message);
    this.name = 'OutboundError';
    this.code = code;
    this.retryAfterMs = retryAfterMs;
  }
}

type Addresses = [LookupAddress, ...LookupAddress[]];

async function publicAddresses(hostname: string, options: LookupOptions = {}): Promise<Addresses> {
  const [first, ...others] = await lookup(hostname, { ...options, all: true });
  if (first && [first, ...others].every(({ address }) => isPublicAddress(address))) return [first, ...others];
  const message = `${hostname} is not at a public address. The operator can name it in ANTEROOM_ALLOWED_HOSTS.`;
  throw new OutboundError('ADDRESS_REFUSED', message);
}

/** The socket connects to what this gives it, so a name cannot resolve differently after the check. */
const publicOnly: LookupFunction = (hostname, options, done) => {
  publicAddresses(hostname, options).then(
    (addresses) => {
      if (options.all) done(null, addresses);
      else done(null, addresses[0].address, addresses[0].family);
    },
    (error: unknown) => {
      done(error as Error, '');
    },
  );
};

/** A proxy is given the address that was checked, since it might resolve the name to another. */
async function checkedAddress(url: URL, signal: AbortSignal): Promise<string> {
  const late = once(signal, 'abort').then(() => Promise.reject(signal.reason as Error));
  const addresses = await Promise.race([publicAddresses(bareHost(url)), late]);
  return (addresses.find(({ family }) => family === 4) ?? addresses[0]).address;
}

const unpackers: Dict<() => Transform> = {
  gzip: createGunzip,
  deflate: createInflate,
  br: createBrotliDecompress,
};

async function readAnswer(answer: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const unpacker = own(unpackers, answer.headers['content-encoding']?.toLowerCase() ?? '');
  const stream: Readable = unpacker ? pipeline(answer, unpacker(), () => undefined) : answer;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes)
      throw new OutboundError('TOO_LARGE', `The answer is larger than the limit of ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function openOutbound(allowedHosts: readonly string[], proxy?: ProxySettings): Outbound {
  const proxyFor = (url: URL): ProxySettings | undefined =>
    proxy && !isAllowedHost(url, proxy.bypass) ? proxy : undefined;

  async function routeTo(url: URL, signal: AbortSignal): Promise<RequestOptions> {
    const [isAllowed, via] = [isAllowedHost(url, allowedHosts), proxyFor(url)];
    if (via) return tunnel(via, url, isAllowed ? bareHost(url) : await checkedAddress(url, signal), signal);
    // With no agent, no socket is shared with a call that was checked by another rule.
    return { agent: false, lookup: isAllowed ? undefined : publicOnly };
  }

  async function send(request: OutboundRequest): Promise<OutboundAnswer> {
    const { method, body, timeoutMs = 30_000, maxBytes = limits.answerBytes } = request;
    const cause = whyNotCallable(request.url, allowedHosts);
    if (cause) throw new OutboundError('ADDRESS_REFUSED', `The URL ${cause}`);
    const url = new URL(request.url);
    const late = AbortSignal.timeout(timeoutMs);
    const signal = request.signal ? AbortSignal.any([late, request.signal]) : late;
    const headers = {
      host: url.host,
      'user-agent': 'Anteroom',
      'accept-encoding': 'gzip',
      ...(body !== undefined && { 'content-length': Buffer.byteLength(body) }),
      ...request.headers,
    };
    try {
      const options = { method, headers, signal, ...(await routeTo(url, signal)) };
      const answer = await new Promise<IncomingMessage>((resolve, reject) => {
        (url.protocol === 'https:' ? https : http)
          .request(url, options, resolve)
          // The agent would pass the proxy's refusal off as the host's answer.
          .on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
            const message = `The proxy answered the call to ${url.host} with the status ${statusCode}.`;
            if (statusCode !== 200) reject(new OutboundError('UNREACHABLE', message, 0));
          })
          .on('error', reject)
          .end(body);
      });
      const skipsBody =
        request.statusOnly === 'unlessError' ? (answer.statusCode ?? 0) < 400 : request.statusOnly;
      if (skipsBody) answer.destroy();
      return {
        status: answer.statusCode ?? 0,
        headers: answer.headers,
        body: skipsBody ? Buffer.alloc(0) : await readAnswer(answer, maxBytes),
      };
    } catch (error) {
      if (error instanceof OutboundError) throw error;
      if (late.aborted)
        throw new OutboundError('TIMEOUT', `${url.host} did not answer within ${timeoutMs / 1000} s.`, 0);
      const { code = 'no answer' } = error as NodeJS.ErrnoException;
      const how = proxyFor(url) ? ' through the proxy' : '';
      throw new OutboundError('UNREACHABLE', `${url.host} could not be reached${how} (${code}).`, 0);
    }
  }
  return { send, whyNotCallable: (url) => whyNotCallable(url, allowedHosts) };
}

/** The answer, if its status is one of success. */
export function succeeded(who: string, answer: OutboundAnswer): OutboundAnswer {
  const { status, headers } = answer;
  if (status >= 200 && status < 300) return answer;
  const passing = status === 408 || status === 429 || status >= 500;
  const wait = Math.min(Number(headers['retry-after']) || 0, 300) * 1000;
  const hint = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
  throw new OutboundError(
    `HTTP_${status}`,
    `${who} answered with the status ${status}.${hint}`,
    passing ? wait : undefined,
  );
}
