import { collectDefaultMetrics, Gauge, register } from 'prom-client';
import { measureBacklog, ping, type Backlog } from '../../db/diagnostics.ts';
import { findListsOfAllTenants, type ListRow } from '../../db/lists.ts';
import { problemsOf, type ListProblem } from '../../domain/lists/health.ts';
import { uncoveredReasons } from '../../domain/screening/coverage.ts';
import type { Platform } from '../context.ts';
import { watchScreening, type ScreeningHealth } from './screening-health.ts';

const PATIENCE_MS = 2_000;

async function respondsInTime(ask: () => Promise<unknown>): Promise<boolean> {
  const late = AbortSignal.timeout(PATIENCE_MS);
  return new Promise((settle) => {
    late.addEventListener('abort', () => {
      settle(false);
    });
    ask().then(
      () => {
        settle(true);
      },
      () => {
        settle(false);
      },
    );
  });
}

export interface Reachability {
  postgres: boolean;
  temporal: boolean;
}

/** Which servers answer. Callers share one look, so that probes cannot pile up behind a server that hangs. */
export function watchServers({
  db,
  temporal: { connection, namespace },
}: Platform): () => Promise<Reachability> {
  let looking: Promise<Reachability> | undefined;
  const look = async (): Promise<Reachability> => {
    const describe = (): Promise<unknown> => connection.workflowService.describeNamespace({ namespace });
    const [postgres, temporal] = await Promise.all([
      respondsInTime(() => ping(db)),
      respondsInTime(() => connection.withDeadline(Date.now() + PATIENCE_MS, describe)),
    ]);
    looking = undefined;
    return { postgres, temporal };
  };
  return () => (looking ??= look());
}

const backlogGauges: Record<keyof Backlog, [name: string, help: string]> = {
  wakeups: ['outbox_wakeups', 'Wake-ups that Temporal has not been told of yet.'],
  oldestWakeupSeconds: ['outbox_oldest_seconds', 'The age of the oldest of those.'],
  unchainedEvents: [
    'audit_unchained_events',
    'Events that are not in the audit chain, or in any webhook, yet.',
  ],
  openJourneys: ['journeys_open', 'Journeys that have not ended.'],
  failedTasks: ['tasks_failed', 'Service tasks that wait to be retried by a person.'],
  failedScreenings: ['screening_searches_failed', 'Searches of open batches whose provider failed.'],
  oldestStandingSeconds: [
    'standing_oldest_seconds',
    'The age of the oldest change that stored standings lack.',
  ],
  disabledWebhooks: ['webhooks_disabled', 'Webhooks that were disabled for failing.'],
  failedIncomingEvents: ['ingress_events_failed', 'Incoming events that could not be applied.'],
};

function screeningGauges(): (health: ScreeningHealth | undefined) => void {
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `anteroom_screening_${name}`, help, labelNames });
  const required = gauge('parties_required', 'Live clients, and everyone above them.');
  const uncovered = gauge('parties_uncovered', 'Those of them that screening does not cover.', ['reason']);
  const failedRuns = gauge('runs_failed', 'Ongoing screening runs that ended with errors in the last hour.');
  const missed = gauge('sweep_missed', 'Parties and alerts that only a sweep has noticed, in all.');
  return (health) => {
    const sum = (countOf: (tenant: ScreeningHealth['tenants'][number]) => number): number =>
      health?.tenants.reduce((total, tenant) => total + countOf(tenant), 0) ?? NaN;
    required.set(sum((tenant) => tenant.required));
    for (const reason of uncoveredReasons)
      uncovered.set(
        { reason },
        sum(({ reasons }) => reasons.find((each) => each.reason === reason)?.count ?? 0),
      );
    failedRuns.set(health?.failedRuns ?? NaN);
    missed.set(health?.missed ?? NaN);
  };
}

const listGaugeTexts: Record<ListProblem['kind'], [name: string, help: string]> = {
  'Not Loaded': ['not_loaded', 'Watchlists that have a source and have never loaded.'],
  Stale: ['stale', 'Watchlists that no file has confirmed for longer than their set age.'],
  Incomplete: ['incomplete', 'Watchlists whose latest file has names that are not searched, or are garbled.'],
};

function listGauges(): (lists: ListRow[] | undefined) => void {
  const gauges = Object.entries(listGaugeTexts).map(
    ([kind, [name, help]]) => [kind, new Gauge({ name: `anteroom_lists_${name}`, help })] as const,
  );
  return (lists) => {
    const problems = lists?.flatMap((list) => problemsOf(list, Date.now()));
    for (const [kind, gauge] of gauges)
      gauge.set(problems?.filter((each) => each.kind === kind).length ?? NaN);
  };
}

/** Gives the function that a scrape calls. Call it once in a process. */
export function startMetrics(platform: Platform): () => Promise<{ type: string; text: string }> {
  collectDefaultMetrics();
  const reach = watchServers(platform);
  const up = new Gauge({
    name: 'anteroom_server_up',
    help: 'Whether a server answers.',
    labelNames: ['server'],
  });
  const gauges = Object.entries(backlogGauges).map(
    ([key, [name, help]]) => [key as keyof Backlog, new Gauge({ name: `anteroom_${name}`, help })] as const,
  );
  const [screening, showScreening] = [watchScreening(platform.db), screeningGauges()];
  const showLists = listGauges();
  return async () => {
    const servers = await reach();
    for (const [server, isUp] of Object.entries(servers)) up.set({ server }, Number(isUp));
    const backlog = servers.postgres ? await measureBacklog(platform.db).catch(() => undefined) : undefined;
    // What could not be counted is unknown, and not zero.
    for (const [key, gauge] of gauges) gauge.set(backlog?.[key] ?? NaN);
    showLists(servers.postgres ? await findListsOfAllTenants(platform.db).catch(() => undefined) : undefined);
    showScreening(servers.postgres ? await screening() : undefined);
    return { type: register.contentType, text: await register.metrics() };
  };
}
