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
