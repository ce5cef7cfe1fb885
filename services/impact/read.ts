import { writeCsv } from '../../adapters/tables/write.ts';
import { findVersions } from '../../db/configuration.ts';
import * as store from '../../db/impact.ts';
import { mediaTypes, type Download } from '../../domain/download.ts';
import { reasonFor } from '../../domain/impact/problems.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { namesOf } from '../ownership/index.ts';
import { maySeeResults, requireResultsVisible } from './access.ts';
import { hasConfigurationChanged, hashOf } from './snapshot.ts';

interface Counts {
  progress: { done: number; total: number };
  summary: Record<'affected' | 'compliantUntilNow' | 'notJudged' | 'unaffected', number> & {
    byDatakey: store.DatakeyTally[];
  };
}

export interface AnalysisReport extends store.Analysis, Partial<Counts> {
  draftEdited: boolean;
  activeConfigurationChanged: boolean;
}

async function getAnalysis({ db, caller }: Context, id: string): Promise<store.Analysis> {
  const analysis = await store.findAnalysis(db, { tenantId: caller.tenantId, id });
  if (!analysis) throw notFound(`The impact analysis ${id}`);
  return analysis;
}

async function countsOf({ db, caller }: Context, analysis: store.Analysis): Promise<Counts> {
  const tallies = await store.tallyOutcomes(db, analysis, caller);
  const sum = (test: (tally: store.Tally) => boolean): number =>
    tallies.filter(test).reduce((total, { clients }) => total + clients, 0);
  const done = sum(() => true);
  const waiting = analysis.status === 'Completed' ? 0 : await store.countWaiting(db, analysis, caller);
  return {
    progress: { done, total: done + waiting },
    summary: {
      affected: sum(({ outcome }) => outcome === 'Affected'),
      compliantUntilNow: sum(
        ({ outcome, compliesToday }) => outcome === 'Affected' && compliesToday === 'Yes',
      ),
      notJudged: sum(({ outcome }) => outcome === 'NotJudged'),
      unaffected: sum(({ outcome }) => outcome === 'Unaffected'),
      byDatakey: await store.tallyDatakeys(db, analysis, caller),
    },
  };
}

/** The counts are left out for a caller who may not see the results. */
export async function reportAnalysis(ctx: Context, id: string): Promise<AnalysisReport> {
  const analysis = await getAnalysis(ctx, id);
  const [version] = await findVersions(ctx.db, analysis.tenantId, analysis.kind, [analysis.versionId]);
  return {
    ...analysis,
    // By content, since submitting and signing also count as revisions.
    draftEdited: !version || hashOf(version.content) !== analysis.snapshotHash,
    activeConfigurationChanged: await hasConfigurationChanged(ctx, analysis),
    ...((await maySeeResults(ctx)) && (await countsOf(ctx, analysis))),
  };
}

/** A part of the results would pass for all of them. */
async function getCompleted(ctx: Context, id: string): Promise<store.Analysis> {
  const analysis = await getAnalysis(ctx, id);
  if (analysis.status !== 'Completed') {
    const cause =
      analysis.status === 'Failed'
        ? 'the analysis failed, so it has no results. Start another.'
        : 'the analysis is still running. Ask again when its status is Completed.';
    throw invalid('analysisId', 'WRONG_STATUS', cause, id);
  }
  await requireResultsVisible(ctx);
  return analysis;
}

type NamedResult = store.ListedResult & { name: string };

async function withNames(ctx: Context, results: readonly store.ListedResult[]): Promise<NamedResult[]> {
  const names = await namesOf(
    ctx,
    results.map(({ entityId }) => entityId),
  );
  return results.map((result) => ({ ...result, name: names.get(result.entityId) ?? '' }));
}

export async function pageOfResults(
  ctx: Context,
  id: string,
  filter: store.ResultFilter,
  page: { from: number; size: number },
): Promise<{ items: NamedResult[]; totalItems: number }> {
  const analysis = await getCompleted(ctx, id);
  return {
    items: await withNames(ctx, await store.listResults(ctx.db, analysis, ctx.caller, filter, page)),
    totalItems: await store.countResults(ctx.db, analysis, ctx.caller, filter),
  };
}

const clientColumns = [
  'entityId',
  'alternateId',
  'entityType',
  'entityVersion',
  'outcome',
  'compliesToday',
] as const;

/** A line for each problem, or one for a client with none. */
export async function resultsAsCsv(ctx: Context, id: string, filter: store.ResultFilter): Promise<Download> {
  const results = await store.listResults(ctx.db, await getCompleted(ctx, id), ctx.caller, filter);
  const lines = (await withNames(ctx, results)).flatMap((result) => {
    const client = clientColumns.map((column) => result[column]);
    if (result.problems.length === 0) return [[...client, '', '', '', '', result.name, '']];
    return result.problems.map((each) => [
      ...client,
      each.datakey,
      each.jurisdiction,
      each.code,
      reasonFor(each),
      result.name,
      each.kind ?? 'MissingData',
    ]);
  });
  const header = [...clientColumns, 'datakey', 'jurisdiction', 'code', 'reason', 'name', 'kind'];
  return {
    name: `impact-analysis-${id}.csv`,
    mediaType: mediaTypes.csv,
    bytes: writeCsv([header, ...lines]),
  };
}
