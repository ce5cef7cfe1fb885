import type { Monitor } from '../../../db/screening/monitors.ts';
import type { Dict } from '../../../domain/collections.ts';
import type { Batch, BatchEntity, ExternalId } from '../../../domain/screening/batch.ts';
import type { Subject } from '../../../domain/screening/criteria.ts';
import type { ListVersion } from '../../../domain/screening/match-data.ts';
import type { Finding, Match } from '../../../domain/screening/match.ts';
import type { Provider, Secrets } from '../../../domain/screening/provider.ts';
import type { CaseUpdate, Window } from '../../../domain/screening/world-check-news.ts';
import type { LiveContext } from '../../context.ts';

/** A provider, ready to be called under one of its configuration sets. */
export interface Call {
  ctx: LiveContext;
  provider: Provider;
  secrets: Secrets;
  settings: Dict<string>;
  /** The ISO alpha-2 or alpha-3 code that the tenant's country lookup gives for a name. */
  isoCode: (letters: 2 | 3, country?: string) => string | undefined;
}

export interface Target extends Subject {
  id: string;
  legalEntityId: string | null;
  /** Of a monitor. It rises whenever a new search is due, and stays the same for every attempt at one. */
  version?: number;
  /** Other criteria for the same party. Only the built-in provider searches for them too. */
  onRecord?: Subject | null;
}

/** A provider's answer about one target. */
export interface Answer {
  id: string;
  findings: Finding[];
  cases: ExternalId[];
}

export interface Answers {
  answers: Answer[];
  listVersions?: ListVersion[];
  listsRevision?: number;
}

/** What every kind of provider does. Each throws where it fails; none ever answers for a search that it did not make. */
export interface Driver {
  /** How many targets one call takes. */
  pageSize: number;
  /** How long to wait after a page, given the names sent in it and in the whole batch. */
  pauseMs?: (names: number, total: number) => number;
  /** One of these two: it answers at once, or by callback. `changedAfter` is a revision of the built-in lists. */
  search?: (call: Call, targets: readonly Target[], changedAfter?: number) => Promise<Answers>;
  send?: (call: Call, batch: Batch, targets: readonly Target[]) => Promise<void>;
  returnDecisions?: (
    call: Call,
    batchId: string,
    decided: readonly { entity: BatchEntity; matches: Match[] }[],
  ) => Promise<void>;
  /** Tells the provider to watch, or to stop. Without it, the watching is done here. */
  watch?: (call: Call, monitor: Monitor, on: boolean) => Promise<void>;
  /** For a provider that has to be asked: the cases that changed, and the news in one of them. */
  poll?: {
    updates: (call: Call, window: Window) => Promise<CaseUpdate[]>;
    news: (call: Call, of: ExternalId, update: CaseUpdate, window: Window) => Promise<Finding[]>;
  };
  /** False where the outcome comes by callback. */
  test: (call: Call, id: string) => Promise<boolean>;
}
