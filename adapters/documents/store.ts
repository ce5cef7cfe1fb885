import type { Bytes } from './bytes.ts';

/** Where sealed files are kept. A name is made of ids and slashes, and is written at most once. */
export interface FileStore {
  /** All or nothing: if `bytes` throws, so does this, and nothing is left. */
  put: (name: string, bytes: Bytes) => Promise<void>;
  get: (name: string) => Promise<Bytes>;
  /** Succeeds also when there is no such file. */
  remove: (name: string) => Promise<void>;
}

export interface S3Settings {
  /** The bucket's URL, perhaps with a prefix. */
  url: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

export type StoreSettings = { folder: string } | { s3: S3Settings };

/** The store cannot be reached, or has no room: the same request may succeed later. */
export class StoreOutage extends Error {
  override name = 'StoreOutage';
}
