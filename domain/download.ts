export const mediaTypes = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  json: 'application/json',
  jsonl: 'application/jsonl',
  pdf: 'application/pdf',
} as const;

/** A file for a caller to save. */
export interface Download {
  name: string;
  mediaType: string;
  bytes: Buffer;
}

/** A file that is too large to hold in memory. */
export interface StreamedDownload extends Omit<Download, 'bytes'> {
  size: number;
  bytes: AsyncGenerator<Buffer>;
}

export interface StreamedUpload {
  /** If the sender stated it. */
  size?: number;
  contentType?: string;
  bytes: AsyncIterable<Buffer>;
}
