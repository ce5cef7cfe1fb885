import { countByRisk } from '../../../db/overview/clients.ts';
import { countWaitingJourneys } from '../../../db/overview/journeys.ts';
import { countReviews } from '../../../db/overview/reviews.ts';
import { countOpenMatches } from '../../../db/screening/open-matches.ts';
import { unique } from '../../../domain/collections.ts';
import {
  deadlines,
  endsOfReviewPeriods,
  reviewPeriods,
  type Deadline,
  type ReviewPeriod,
} from '../../../domain/overview.ts';
import { compareText } from '../../../domain/scalars.ts';
import { loadCatalog } from '../../configuration/index.ts';
import type { Context } from '../../context.ts';

type Counts<T> = (T & { count: number })[];

const sum = (rows: { count: number }[]): number => rows.reduce((total, { count }) => total + count, 0);

/** Stages come in the order of the active schemas. A journey in parallel stages counts in each. */
export async function journeyCounts(
  ctx: Context,
): Promise<{ total: number; stages: Counts<{ stage: string }>; deadlines: Counts<{ deadline: Deadline }> }> {
  const rows = await countWaitingJourneys(ctx.db, ctx.caller);
  const schemas = [...(await loadCatalog(ctx)).journeySchema.values()];
  const stageOrder = (stage: string): number =>
    Math.max(-1, ...schemas.map(({ content }) => content.stages.findIndex(({ name }) => name === stage)));
  return {
    total: sum(rows),
    stages: unique(rows.flatMap(({ stages }) => stages))
      .sort((a, b) => stageOrder(a) - stageOrder(b) || compareText(a, b))
      .map((stage) => ({ stage, count: sum(rows.filter(({ stages }) => stages.includes(stage))) })),
    deadlines: deadlines.map((deadline) => ({
      deadline,
      count: sum(rows.filter((row) => row.deadline === deadline)),
    })),
  };
}

export async function reviewCounts({ db, caller }: Context): Promise<Counts<{ due: ReviewPeriod }>> {
  const rows = await countReviews(db, caller, endsOfReviewPeriods(new Date().toISOString()));
  return reviewPeriods.map((due, at) => ({ due, count: sum(rows.filter(({ period }) => period === at)) }));
}

export function riskCounts({ db, caller }: Context): ReturnType<typeof countByRisk> {
  return countByRisk(db, caller);
}

export function matchCounts({ db, caller }: Context): ReturnType<typeof countOpenMatches> {
  return countOpenMatches(db, caller);
}
