import { findEntityIdsAfter } from '../../db/screening/sweeps.ts';
import { findUnfollowed } from '../../db/standing/standings.ts';
import * as store from '../../db/standing/work.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { sameData, unique } from '../../domain/collections.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import { reassessBookJob, standingRoundsJob, type ReassessedPages } from '../../domain/jobs/reassess-book.ts';
import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { ASSESSMENT_VERSION, type Rules } from '../../domain/standing/file.ts';
import { systemContext, type Change, type Context, type StepContext } from '../context.ts';
import { giveWay } from '../give-way.ts';
import { implementJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { launchFollowUps } from './follow-ups.ts';
import { assessClients, storeAssessed } from './reassess.ts';
import { hashOfRules, loadRules } from './rules.ts';
import { wakeStanding } from './wake.ts';

const CLIENTS_IN_A_PAGE = 500;
const CHANGES_IN_A_PAGE = 5_000;
/** A busy tenant always has a few more changes. Taking each at once would keep a worker busy for ever. */
const GATHERING_MS = 2_000;
const STEP_MS = 3_000;
const TENANTS_IN_A_PAGE = 200;

/** The book, with a new pass begun if the rules are not those that it was last judged by. */
async function bookUnder(change: Change, book: store.Book, rules: Rules): Promise<store.Book> {
  const rulesHash = await hashOfRules(change, rules);
  return {
    ...{ ...book, rulesHash, version: ASSESSMENT_VERSION },
    rulesUntil: await store.findNextEffective(change.db, book.tenantId, change.now),
    afterId: rulesHash === book.rulesHash ? book.afterId : NIL_GUID,
  };
}

/** Changes come first, then what time has changed, and then the pass. None of the three waits for ever. */
function reassessPage(
  platform: StepContext,
  { tenantId }: JobRef,
): Promise<{ assessed: number; changed: number; isBehind: boolean }> {
  return transact({ ...platform, caller: systemCaller(tenantId) }, async (change) => {
    const { db, now } = change;
    const locked = await store.lockBook(db, tenantId);
    // The changes are taken before anything is read, so that a later one is never lost.
    const changes = await store.queueChanges(db, tenantId, CHANGES_IN_A_PAGE);
    const rules = await loadRules(change);
    const book = await bookUnder(change, locked, rules);

    const room = (taken: number): number => Math.max(CLIENTS_IN_A_PAGE - taken, CLIENTS_IN_A_PAGE / 5);
    const queued = await store.takeQueued(db, tenantId, CLIENTS_IN_A_PAGE);
    const due = await store.findDue(db, tenantId, now, room(queued.length));
    const size = room(queued.length + due.length);
    const passed = book.afterId === null ? [] : await findEntityIdsAfter(db, tenantId, book.afterId, size);
    book.afterId = passed.length < size ? null : (passed.at(-1) ?? null);
    if (!sameData(book, locked)) await store.saveBook(db, book);

    const ids = await store.keepClients(db, unique([...queued, ...due, ...passed]));
    const all = await assessClients(change, rules, ids, now);
    for (const { errors, file } of all.filter((each) => each.errors.length > 0))
      platform.log.error(
        { error: errors[0], entityId: file.client.id },
        "A client's file could not be assessed.",
      );
    const changed = await storeAssessed(change, all);
    const isBehind =
      changes === CHANGES_IN_A_PAGE || queued.length + due.length + passed.length >= CLIENTS_IN_A_PAGE;
    return { assessed: all.length, changed, isBehind };
  });
}

/** Each page commits by itself, so that a reader who waits for the book's lock waits for one page at most. */
async function reassessPages(platform: StepContext, ref: JobRef): Promise<ReassessedPages> {
  const until = performance.now() + STEP_MS;
  let [assessed, changed] = [0, 0];
  for (;;) {
    const startedAt = performance.now();
    const page = await reassessPage(platform, ref);
    assessed += page.assessed;
    changed += page.changed;
    platform.attempt.progress({ assessed, changed });
    if (page.isBehind) await giveWay(startedAt);
    if (page.isBehind && performance.now() < until) continue;
    const { db } = platform;
    const more = page.isBehind || (await store.hasClientsWaiting(db, ref.tenantId, new Date().toISOString()));
    const needsFollowUps = (await findUnfollowed(db, ref.tenantId, 1)).length > 0;
    return {
      assessed,
      changed,
      needsFollowUps,
      againInMs: page.isBehind ? 0 : more ? GATHERING_MS : undefined,
    };
  }
}

export const reassessBookSteps = implementJob(reassessBookJob, { steps: { reassessPages, launchFollowUps } });

export const standingRoundsSteps = implementJob(standingRoundsJob, {
  steps: {
    async wakeBooks(platform, after) {
      const now = new Date().toISOString();
      const tenants = await store.findTenantsWithWork(platform.db, now, after, TENANTS_IN_A_PAGE);
      for (const [woken, tenantId] of tenants.entries()) {
        platform.attempt.progress({ woken });
        await transact({ ...platform, ...systemContext(platform, tenantId) }, async (change) => {
          wakeStanding(change, 'now');
        });
      }
      return tenants.length === TENANTS_IN_A_PAGE ? (tenants.at(-1) ?? null) : null;
    },
  },
});

/** Has every client assessed again, although nothing says that it is needed. */
export async function reassessBook(ctx: Context): Promise<void> {
  await transact(ctx, async (change) => {
    const { db, caller } = change;
    await store.saveBook(db, { ...(await store.lockBook(db, caller.tenantId)), afterId: NIL_GUID });
    change.record({
      type: 'standing:reassessmentstarted',
      resourceType: 'Tenant',
      resourceId: caller.tenantId,
    });
    wakeStanding(change, 'now');
  });
}
