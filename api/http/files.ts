import busboy from 'busboy';
import type { Request, Response } from 'express';
import type { Download } from '../../domain/download.ts';
import { invalid } from '../../domain/refusal.ts';

function firstFileOf(req: Request, body: Buffer): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] | undefined;
    busboy({ headers: req.headers, limits: { files: 1, parts: 100 } })
      .on('file', (_name, stream) => {
        chunks = [];
        stream.on('data', (chunk: Buffer) => chunks?.push(chunk)).on('error', reject);
      })
      .on('error', reject)
      .on('close', () => {
        resolve(chunks && Buffer.concat(chunks));
      })
      .end(body);
  });
}

/** A file comes as the body itself, or as the first file of a form. */
export async function readUpload(req: Request, body: Buffer): Promise<Buffer> {
  if (!req.is('multipart/form-data')) return body;
  const file = await firstFileOf(req, body).catch((error: unknown) => {
    throw invalid('body', 'UNREADABLE', `is not a valid form: ${(error as Error).message}.`);
  });
  if (!file) throw invalid('body', 'REQUIRED', 'the form has no file.');
  return file;
}

export function sendDownload(res: Response, { name, mediaType, bytes }: Download): void {
  // Express would drop everything before a slash in the name.
  res
    .attachment(name.replace(/[/\\\p{Cc}]/gu, '-'))
    .set('Content-Type', mediaType)
    .send(bytes);
}
