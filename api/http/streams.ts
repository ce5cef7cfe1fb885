import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import type { StreamedDownload, StreamedUpload } from '../../domain/download.ts';
import { invalid } from '../../domain/refusal.ts';

const LINGER_MS = 5_000;

async function* bodyOf(req: Request): AsyncGenerator<Buffer> {
  try {
    // Destroying the request would close the connection before a refusal is sent.
    yield* req.iterator({ destroyOnReturn: false });
  } catch {
    throw invalid('file', 'INTERRUPTED', 'the upload broke off. Send the whole file again.');
  }
}

export function streamOf(req: Request): StreamedUpload {
  const length = req.get('Content-Length');
  return {
    bytes: bodyOf(req),
    size: length === undefined ? undefined : Number(length),
    contentType: req.get('Content-Type'),
  };
}

/** Closing under a caller who is still sending loses them the answer, so the rest is dropped for a while. */
export function dropRest(req: Request): void {
  req.resume();
  if (req.complete) return;
  setTimeout(() => {
    if (!req.complete) req.socket.destroy();
  }, LINGER_MS).unref();
}

/** The length is stated, so a file that fails on its way shows as broken off, and never as whole. */
export async function sendStream(
  res: Response,
  { name, mediaType, size, bytes }: StreamedDownload,
): Promise<void> {
  try {
    // Read first, so that a file that is wrong from its start gets an error's status.
    const first = await bytes.next();
    res.attachment(name).setHeader('Content-Type', mediaType).setHeader('Content-Length', size);
    res.set('Content-Security-Policy', "sandbox; default-src 'none'");
    if (res.req.method === 'HEAD') return void res.end();
    if (!first.done) res.write(first.value);
    await pipeline(bytes, res);
  } catch (error) {
    // A caller who hangs up is no fault.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  } finally {
    await bytes.return(undefined);
  }
}
