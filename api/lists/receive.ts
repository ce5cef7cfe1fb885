import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { StreamedUpload } from '../../domain/download.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';

interface Received {
  name: string;
  chunks: Buffer[];
}

async function* withinLimit({ bytes, size = 0 }: StreamedUpload): AsyncGenerator<Buffer> {
  const message = `The files are larger than the limit of ${limits.listBytes} bytes.`;
  if (size > limits.listBytes) throw new Refusal({ kind: 'tooLarge', message });
  let received = 0;
  for await (const chunk of bytes) {
    if ((received += chunk.length) > limits.listBytes) throw new Refusal({ kind: 'tooLarge', message });
    yield chunk;
  }
}

async function filesOfForm(upload: StreamedUpload): Promise<Received[]> {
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
  await pipeline(withinLimit(upload), form);
  return files;
}

/** The body itself, or every file of a form. */
export async function receiveFiles(upload: StreamedUpload): Promise<Received[]> {
  if (!/^multipart\/form-data/i.test(upload.contentType ?? '')) {
    const chunks = [];
    for await (const chunk of withinLimit(upload)) chunks.push(chunk);
    return [{ name: 'upload', chunks }];
  }
  const files = await filesOfForm(upload).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw invalid('body', 'UNREADABLE', `is not a valid form: ${(error as Error).message}.`);
  });
  if (files.length === 0) throw invalid('body', 'REQUIRED', 'the form has no file.');
  return files;
}
