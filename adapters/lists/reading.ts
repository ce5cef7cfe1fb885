import type { ListEntry } from '../../domain/lists/entry.ts';
import type { ListFormat } from '../../domain/lists/list.ts';
import type { ColumnReading } from '../../domain/lists/preview.ts';
import type { Fault } from '../../domain/refusal.ts';

export interface NamedFile {
  name: string;
  bytes: Buffer;
}

/** What a reader makes of a list's files. */
export interface Reading {
  format: ListFormat;
  entries: ListEntry[];
  warnings: Fault[];
  /** Of a firm's own table. */
  columns?: ColumnReading[];
}

/** The day of the reading, in UTC. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}
