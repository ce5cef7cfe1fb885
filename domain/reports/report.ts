import { holdsAll, type AccessLayers } from '../access/layers.ts';
import { unique, type Dict } from '../collections.ts';
import type { JobStatus } from '../jobs/job.ts';
import { fault, refuseFaults } from '../refusal.ts';

export const sqlDialects = ['PostgreSQL', 'Presto'] as const;
export type SqlDialect = (typeof sqlDialects)[number];

export interface SavedQuery {
  id: string;
  name: string;
  description: string | null;
  sqlQuery: string;
  sqlDialect: SqlDialect;
  updatedAt: string;
  updatedBy: string | null;
}

export interface Report {
  id: string;
  queryId: string | null;
  description: string | null;
  sqlQuery: string;
  sqlDialect: SqlDialect;
  parameters: Dict<string>;
  runBy: string | null;
  /** Those of whoever ran it. Null is every layer. */
  layers: AccessLayers | null;
  status: JobStatus;
  error: string | null;
  file: { id: string; size: number; rows: number; keptUntil: string } | null;
  createdAt: string;
  endedAt: string | null;
}

export type Query = Pick<Report, 'sqlQuery' | 'sqlDialect' | 'parameters'>;

/** A query's dialect as a request gives it: the one that it names, and the one in which its caller writes. */
export interface DialectChoice {
  named?: SqlDialect;
  usual: SqlDialect;
}

/** The text of a saved query stays in the dialect in which it was saved, whoever runs it. */
export function dialectOf(sqlQuery: string, { named, usual }: DialectChoice, saved?: SavedQuery): SqlDialect {
  return named ?? (saved?.sqlQuery === sqlQuery ? saved.sqlDialect : usual);
}

export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;

export function parametersIn(sqlQuery: string): string[] {
  return unique([...sqlQuery.matchAll(PLACEHOLDER)].map(([, name = '']) => name));
}

export function requireParameters(sqlQuery: string, parameters: Dict<string>): void {
  refuseFaults(
    parametersIn(sqlQuery).flatMap((name) =>
      Object.hasOwn(parameters, name)
        ? []
        : fault(`parameters.${name}`, 'REQUIRED', `is required, as the query has {{${name}}}.`),
    ),
  );
}

/** Whether a reader holds every layer that a report was run with. */
export function mayRead(held: AccessLayers | null, { layers }: Pick<Report, 'layers'>): boolean {
  return holdsAll(held, layers);
}
