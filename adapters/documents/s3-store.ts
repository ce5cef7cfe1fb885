import { text } from 'node:stream/consumers';
import { inBlocks, type Bytes } from './bytes.ts';
import { askS3, elementOf, type S3Request } from './s3-request.ts';
import { StoreOutage, type FileStore, type S3Settings } from './store.ts';

/** The least that S3 allows for any part but the last. */
export const PART_BYTES = 5 * 1024 * 1024;

export function s3Store(settings: S3Settings): FileStore {
  async function ask(request: S3Request): Promise<{ etag: string; xml: string }> {
    const answer = await askS3(settings, request);
    return { etag: answer.headers.etag ?? '', xml: await text(answer) };
  }

  async function begin(name: string): Promise<string> {
    const id = elementOf((await ask({ method: 'POST', name, query: 'uploads' })).xml, 'UploadId');
    if (!id) throw new Error(`The S3 store gave no UploadId for ${name}. Check ANTEROOM_S3_URL.`);
    return `uploadId=${encodeURIComponent(id)}`;
  }

  async function complete(name: string, upload: string, etags: string[]): Promise<void> {
    const parts = etags.map(
      (etag, at) => `<Part><PartNumber>${at + 1}</PartNumber><ETag>${etag}</ETag></Part>`,
    );
    const body = Buffer.from(`<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`);
    const { xml } = await ask({ method: 'POST', name, query: upload, body });
    // S3 answers 200 at once, and may then report a failure in the body.
    if (xml.includes('<CompleteMultipartUploadResult')) return;
    throw new StoreOutage(
      `The S3 store did not complete ${name} (${elementOf(xml, 'Code') ?? 'no error code'}).`,
    );
  }

  async function put(name: string, bytes: Bytes): Promise<void> {
    let upload: string | undefined;
    const etags: string[] = [];
    try {
      for await (const { block: body, last } of inBlocks(bytes, PART_BYTES)) {
        if (last && !upload) {
          await ask({ method: 'PUT', name, body });
          return;
        }
        upload ??= await begin(name);
        const query = `partNumber=${etags.length + 1}&${upload}`;
        etags.push((await ask({ method: 'PUT', name, query, body })).etag);
        if (last) await complete(name, upload, etags);
      }
    } catch (error) {
      // The first failure is the one to report.
      if (upload) await ask({ method: 'DELETE', name, query: upload }).catch(() => undefined);
      throw error;
    }
  }

  return {
    put,
    get: (name) => askS3(settings, { method: 'GET', name }),
    async remove(name) {
      await ask({ method: 'DELETE', name });
    },
  };
}
