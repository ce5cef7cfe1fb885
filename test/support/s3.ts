import { createHash, createHmac, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { standIn } from './stand-in.ts';

const access = { region: 'eu-west-1', accessKeyId: 'EXAMPLEKEY', secretAccessKey: 'example/secret+key' };

const sha256 = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');
const etagOf = (content: Buffer) => `"${sha256(content).slice(0, 32)}"`;

/** Signature Version 4, worked out here without the library that the product signs with. */
function isSigned({ method, headers }: IncomingMessage, url: URL, body: Buffer) {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization ?? '')?.[1]?.split(';') ?? [];
  const amazons = Object.keys(headers).filter((name) => name.startsWith('x-amz-'));
  if (!['host', ...amazons].every((name) => names.includes(name))) return false;
  if (headers['x-amz-content-sha256'] !== sha256(body)) return false;
  const query = [...url.searchParams].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).sort();
  const lines = names.map((name) => `${name}:${headers[name]}\n`).join('');
  const canonical = [method, url.pathname, query.join('&'), lines, names.join(';'), sha256(body)].join('\n');
  const time = `${headers['x-amz-date']}`;
  const scope = [time.slice(0, 8), access.region, 's3', 'aws4_request'];
  const signature = [...scope, ['AWS4-HMAC-SHA256', time, scope.join('/'), sha256(canonical)].join('\n')]
    .reduce(
      (key, text) => createHmac('sha256', key).update(text).digest(),
      Buffer.from(`AWS4${access.secretAccessKey}`),
    )
    .toString('hex');
  const credential = [access.accessKeyId, ...scope].join('/');
  return (
    headers.authorization ===
    `AWS4-HMAC-SHA256 Credential=${credential}, SignedHeaders=${names.join(';')}, Signature=${signature}`
  );
}

/** As much of S3 as the document store uses, on loopback. */
export async function startS3() {
  const objects = new Map<string, Buffer>();
  const uploads = new Map<string, Buffer[]>();
  /** How many of the next requests get a 503, and whether completing an upload fails behind a 200. */
  const trouble = { busy: 0, failsLate: false };
  const error = (status: number, code: string) => ({ status, body: `<Error><Code>${code}</Code></Error>` });

  function ofUpload(method: string, url: URL, body: Buffer) {
    const id = url.searchParams.get('uploadId')!;
    const parts = uploads.get(id);
    if (!parts) return error(404, 'NoSuchUpload');
    if (method === 'PUT') parts[Number(url.searchParams.get('partNumber')) - 1] = body;
    if (method === 'DELETE') uploads.delete(id);
    if (method !== 'POST') return {};
    if (trouble.failsLate) return error(200, 'InternalError');
    const listed = [...`${body}`.matchAll(/<PartNumber>(\d+)<\/PartNumber><ETag>(.*?)</g)].map(
      ([, at, etag]) => `${at} ${etag}`,
    );
    if (`${listed}` !== `${parts.map((part, at) => `${at + 1} ${etagOf(part)}`)}`)
      return error(400, 'InvalidPart');
    if (parts.slice(0, -1).some(({ length }) => length < 5 * 2 ** 20)) return error(400, 'EntityTooSmall');
    objects.set(url.pathname, Buffer.concat(parts));
    uploads.delete(id);
    return { body: '<CompleteMultipartUploadResult></CompleteMultipartUploadResult>' };
  }

  function answer(request: IncomingMessage, body: Buffer): { status?: number; body?: string | Buffer } {
    const url = new URL(request.url!, 'http://127.0.0.1');
    if (!isSigned(request, url, body)) return error(403, 'SignatureDoesNotMatch');
    if (trouble.busy-- > 0) return error(503, 'SlowDown');
    if (url.searchParams.has('uploadId')) return ofUpload(request.method!, url, body);
    if (url.searchParams.has('uploads')) {
      const id = `${randomUUID()}+/=`;
      uploads.set(id, []);
      return {
        body: `<InitiateMultipartUploadResult><UploadId>${id}</UploadId></InitiateMultipartUploadResult>`,
      };
    }
    if (request.method === 'PUT') objects.set(url.pathname, body);
    if (request.method === 'DELETE') objects.delete(url.pathname);
    if (request.method !== 'GET') return {};
    return objects.has(url.pathname) ? { body: objects.get(url.pathname) } : error(404, 'NoSuchKey');
  }

  const { url, stop } = await standIn((request, _text, sent) => ({
    ...answer(request, sent),
    headers: { ETag: etagOf(sent) },
  }));
  return {
    objects,
    uploads,
    trouble,
    settings: { ...access, url: `${url}/bucket` },
    stop,
  };
}
