import { createHash } from 'node:crypto';
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import aws4 from 'aws4';
import { StoreOutage, type S3Settings } from './store.ts';

const SILENCE_MS = 30_000;
const ATTEMPTS = 3;

export interface S3Request {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  name: string;
  query?: string;
  body?: Buffer;
}

/** The text of an element in one of S3's small answers. */
export function elementOf(xml: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1];
}

function send(settings: S3Settings, { method, name, query, body }: S3Request): Promise<IncomingMessage> {
  const url = new URL(`${settings.url.replace(/\/+$/, '')}/${name}${query ? `?${query}` : ''}`);
  const { headers } = aws4.sign(
    {
      service: 's3',
      region: settings.region,
      method,
      host: url.host,
      path: url.pathname + url.search,
      headers: {
        'X-Amz-Content-Sha256': createHash('sha256')
          .update(body ?? '')
          .digest('hex'),
        ...(body && { 'Content-Length': body.length, 'Content-Type': 'application/octet-stream' }),
      },
    },
    { accessKeyId: settings.accessKeyId, secretAccessKey: settings.secretAccessKey },
  );
  return new Promise((resolve, reject) => {
    const open = url.protocol === 'https:' ? secureRequest : plainRequest;
    const request = open(url, { method, headers, timeout: SILENCE_MS }, resolve);
    request
      .on('timeout', () => request.destroy(new Error(`no answer for ${SILENCE_MS / 1000} s`)))
      .on('error', reject)
      .end(body);
  });
}

/** The answer to a request that succeeded. The caller must read it to its end. */
export async function askS3(settings: S3Settings, request: S3Request, attempt = 1): Promise<IncomingMessage> {
  const answer = await send(settings, request).catch((error: unknown) => error as Error);
  const reached = !(answer instanceof Error);
  const status = reached ? (answer.statusCode ?? 0) : 0;
  if (reached && (status < 300 || (status === 404 && request.method === 'DELETE'))) return answer;

  const cause = reached
    ? `status ${status}, ${elementOf(await text(answer).catch(() => ''), 'Code') ?? 'no error code'}`
    : answer.message;
  const failure = `${request.method} ${request.name} failed in the S3 store (${cause}).`;
  if (reached && status < 500 && status !== 429)
    throw new Error(`${failure} Check the bucket, and the ANTEROOM_S3 settings.`);
  if (attempt < ATTEMPTS) return askS3(settings, request, attempt + 1);
  throw new StoreOutage(`${failure} Check that ANTEROOM_S3_URL can be reached.`);
}
