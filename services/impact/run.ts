import { setImmediate as letOthersRun } from 'node:timers/promises';
import { guardedPatterns } from '../../adapters/patterns.ts';
import {
  findAnalysis,
  insertResults,
  advanceAnalysis,
  nextClients,
  type Analysis,
  type Result,
} from '../../db/impact.ts';
import { findUnfinishedAnalyses } from '../../db/unfinished.ts';
import { judgeClient, type Sides } from '../../domain/impact/judge.ts';
import { unjudgeable, type Verdict } from '../../domain/impact/verdict.ts';
import { impactAnalysisJob, type ImpactProgress } from '../../domain/jobs/impact-analysis.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import type { ClientFile } from '../../domain/standing/file.ts';
import { systemContext, type StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import type { Log } from '../log.ts';
import { loadFiles } from '../standing/index.ts';
import { sidesOf } from './snapshot.ts';

const PAGE = 500;
/** Slow patterns end a page early, so that progress shows and the activity keeps to its time. */
const PAGE_MS = 5_000;

/** As after restoring a backup from before the start. */
const GONE: ImpactProgress = { status: 'Failed', done: 0 };

function judge(log: Log, sides: Sides, file: ClientFile, now: Date): Verdict {
  try {
    return judgeClient(file, sides, () => ({ now, matches: guardedPatterns() }));
  } catch (error) {
    log.error({ error, entityId: file.client.id }, 'An impact analysis could not judge an entity.');
    return unjudgeable;
  }
}

function progressOf(analysis: Analysis | undefined): ImpactProgress {
  return analysis ? { status: analysis.status, done: analysis.done } : GONE;
}

/** Judges the clients that come next. Their results commit with the place reached, so none counts twice. */
async function analyseNextPage(platform: StepContext, ref: JobRef): Promise<ImpactProgress> {
  const { db, log } = platform;
  const analysis = await findAnalysis(db, ref);
  if (analysis?.status !== 'InProgress') return progressOf(analysis);
  const ctx = systemContext(platform, ref.tenantId);
  const sides = await sidesOf(ctx, analysis);
  const clients = await nextClients(db, analysis, PAGE);

  const results: Result[] = [];
  const until = Date.now() + PAGE_MS;
  for await (const file of loadFiles(ctx, clients)) {
    const verdict = judge(log, sides, file, new Date(analysis.startedAt));
    results.push({ ...verdict, entityId: file.client.id, entityVersion: file.client.version });
    platform.attempt.progress({ judged: analysis.done + results.length });
    if (Date.now() > until) break;
    await letOthersRun();
  }

  const finished = clients.length < PAGE && results.length === clients.length;
  await db.transaction(async (trx) => {
    const moved = await advanceAnalysis(trx, analysis, {
      done: analysis.done + results.length,
      lastEntityId: results.at(-1)?.entityId ?? analysis.lastEntityId,
      ...(finished && { status: 'Completed', endedAt: new Date().toISOString() }),
    });
    if (moved) await insertResults(trx, analysis.id, results);
  });
  return progressOf(await findAnalysis(db, ref));
}

export const impactAnalysisSteps = implementJob(impactAnalysisJob, {
  steps: { analyseNextPage },
  findUnfinished: findUnfinishedAnalyses,
  async onFailure({ db }, ref, error) {
    const analysis = await findAnalysis(db, ref);
    if (analysis)
      await advanceAnalysis(db, analysis, { status: 'Failed', error, endedAt: new Date().toISOString() });
  },
});
