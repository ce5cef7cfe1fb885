import type { ResponseSchema } from '../api/types.ts';

export type SavedQuery = ResponseSchema<'SavedQuery'>;
export type Run = ResponseSchema<'Report'>;
export type Table = ResponseSchema<'ReportTable'>;

/** The page of a saved query, or of one that is not saved. */
export function queryAddress(queryId?: string | null, runId?: string): string {
  return `/reports/queries/${queryId ?? 'new'}${runId ? `?run=${runId}` : ''}`;
}

export interface SqlFault {
  /** An offset into the text. */
  at: number;
  message: string;
}

/** Where a refusal says that it arose. The API counts characters from 1, and an editor UTF-16 units from 0. */
export function faultIn(sql: string, refusal: string | undefined): SqlFault | undefined {
  const [, position, message = ''] = /\(position (\d+)\): (.*)/s.exec(refusal ?? '') ?? [];
  if (!position) return undefined;
  return {
    at: Array.from(sql)
      .slice(0, Number(position) - 1)
      .join('').length,
    message,
  };
}

/** The first rows of RFC 4180 text, the header among them. */
export function rowsIn(csv: string, most: number): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  for (const found of csv.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r?\n|$)/gy)) {
    const [, quoted, plain = '', end] = found;
    if (rows.length === most || (found.index === csv.length && row.length === 0)) break;
    row.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === ',') continue;
    rows.push(row);
    row = [];
  }
  return rows;
}
