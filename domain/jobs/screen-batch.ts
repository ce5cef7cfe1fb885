import { hasAnswered, type Batch, type Search } from '../screening/batch.ts';
import type { Job, JobRef } from './job.ts';

export type SearchStep = 'searchPage' | 'timeOutCallback' | 'returnDecisions';

/** One provider's part in a batch. */
export interface SearchProgress {
  providerId: string;
  status: Search['status'];
  /** How many of the batch's entities it has answered for. */
  answered: number;
  /** How many attempts at the next step have failed. */
  tries: number;
  errorCode?: string;
  /** Absent when it has nothing left to do. */
  next?: { step: SearchStep; inMs: number };
}

export interface BatchProgress {
  entities: number;
  /** A journey's task started the batch, and waits for its outcome. */
  hasTask: boolean;
  searches: SearchProgress[];
}

export const screenBatchJob: Job<
  Record<SearchStep, (ref: JobRef, providerId: string) => Promise<void>> & {
    readBatch: (ref: JobRef) => Promise<BatchProgress | null>;
    /** Completes the journey's task, or puts it in error. */
    reportToJourney: (ref: JobRef) => Promise<void>;
  }
> = { name: 'screenBatch', idPrefix: 'screeningBatch', queue: 'screening', stepMinutes: 60 };

export function nextStepOf(batch: Batch, search: Search, now: number): SearchProgress['next'] {
  if (search.dueAt === null) return undefined;
  const inMs = Math.max(0, Date.parse(search.dueAt) - now);
  if (hasAnswered(search)) return { step: 'returnDecisions', inMs };
  if (batch.status !== 'Open') return undefined;
  return { step: search.sent ? 'timeOutCallback' : 'searchPage', inMs };
}
