import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { StreamedUpload } from '../../domain/download.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';

interface Received {
  name: string;
  chunks: Buffer[];
}

async function* withinLimit({ bytes, size = 0 }: StreamedUpload, limit: number): AsyncGenerator<Buffer> {
  const message = `The files are larger than the limit of ${limit} bytes.`;
  if (size > limit) throw new Refusal({ kind: 'tooLarge', message });
  let received = 0;
  for await (const chunk of bytes) {
    if ((received += chunk.length) > limit) throw new Refusal({ kind: 'tooLarge', message });
    yield chunk;
  }
}

async function filesOfForm(upload: StreamedUpload, limit: number): Promise<Received[]> {
  const files: Received[] = [];
  const form = busboy({
    headers: { 'content-type': upload.contentType },
    defParamCharset: 'utf8',
    limits: { files: limits.listFiles },
  });
  form.on('file', (field, stream, { filename }) => {
    const name = (filename || field).replace(/\p{Cc}/gu, '').slice(0, limits.name);
    const chunks: Buffer[] = [];
    files.push({ name: name.toWellFormed(), chunks });
    stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', () => undefined);
  });
  // Passed over, either could be a part of the list.
  form.on('filesLimit', () => form.destroy(new Error(`it has more than ${limits.listFiles} files`)));
  form.on('field', () => form.destroy(new Error('a part of it is no file. Options go in the query')));
  await pipeline(withinLimit(upload, limit), form);
  return files;
}

/** The body itself, or every file of a form. */
export async function receiveFiles(
  upload: StreamedUpload,
  limit: number = limits.listBytes,
): Promise<Received[]> {
  if (!/^multipart\/form-data/i.test(upload.contentType ?? '')) {
    const chunks = [];
    for await (const chunk of withinLimit(upload, limit)) chunks.push(chunk);
    return [{ name: 'upload', chunks }];
  }
  const files = await filesOfForm(upload, limit).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw invalid('body', 'UNREADABLE', `is not a valid form: ${(error as Error).message}.`);
  });
  if (files.length === 0) throw invalid('body', 'REQUIRED', 'the form has no file.');
  return files;
}
