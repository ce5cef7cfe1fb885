import {
  findApplication,
  findLastState,
  findStates,
  insertState,
  type StateKey,
} from '../../db/applications.ts';
import { findCalls } from '../../db/calls.ts';
import { findEntities } from '../../db/entities.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { isHiddenPath } from '../../domain/access/hidden-fields.ts';
import { applicationEvent, type Application } from '../../domain/applications/application.ts';
import {
  concealMissing,
  checksToTake,
  decisionOf,
  isRejected,
  missingOf,
  OUTCOME_CHANGED,
  outcomeOf,
  type ApplicationState,
  type Missing,
} from '../../domain/applications/outcome.ts';
import type { Call } from '../../domain/calls/call.ts';
import { sameData, unique } from '../../domain/collections.ts';
import { stepFinder, type Journey } from '../../domain/journeys/journey.ts';
import { roleOf } from '../../domain/journeys/plan.ts';
import type { LockedJourney, PlannedJourney } from '../../domain/journeys/planned.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import { limits } from '../../domain/limits.ts';
import type { Announced } from '../../domain/notifications/notification.ts';
import { isRefusal, type Fault } from '../../domain/refusal.ts';
import { governingRating } from '../../domain/risk/risk.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { getDraft } from '../entities/index.ts';
import { loadPlan } from '../journeys/index.ts';
import { transact } from '../transact.ts';

/** Asking a task brings its draft up to date, and none of that is kept. */
async function faultsOfOpenTasks(ctx: Context, { plan, journey, draft }: LockedJourney): Promise<Fault[]> {
  const stepOf = stepFinder(journey.steps);
  const open = plan.tasks.filter(
    (task) => roleOf(plan, task) === 'collects' && stepOf(task).status === 'In Progress',
  );
  if (open.length === 0) return [];
  return transact(ctx, async (change) => {
    const faults: Fault[] = [];
    for (const { definition } of open) {
      const { whatIsMissing } = pluggedIn(change.plugIns.taskKinds.types, definition.taskType);
      const ask = async (): Promise<Fault[]> => (await whatIsMissing(change, draft, definition)).faults;
      // A task that cannot even say what it lacks is for a person.
      faults.push(
        ...(await change.savepoint(ask, false).catch((error: unknown) => {
          if (isRefusal(error, 'invalid')) return [];
          throw error;
        })),
      );
    }
    return faults;
  });
}

async function awaitedCalls({ db, caller }: Context, { journey }: LockedJourney): Promise<Call[]> {
  const waiting = journey.steps.filter(({ id, awaits }) => awaits === id).map(({ id }) => id);
  if (waiting.length === 0) return [];
  return (await findCalls(db, caller, { journeyId: journey.id })).filter(({ taskId }) =>
    waiting.includes(taskId),
  );
}

/** From the records as they are now, whatever the caller may see. */
export async function deriveState(
  given: Context,
  application: Application,
  planned: PlannedJourney,
): Promise<ApplicationState> {
  const ctx = { ...given, caller: systemCaller(given.caller.tenantId), once: undefined };
  const locked = { ...planned, draft: await getDraft(ctx, planned.journey) };
  const missing =
    decisionOf(locked) || isRejected(locked)
      ? []
      : [
          ...missingOf(application, await faultsOfOpenTasks(ctx, locked)),
          ...checksToTake(application, await awaitedCalls(ctx, locked)),
        ];
  return {
    outcome: outcomeOf(locked, missing),
    missing: missing.slice(0, limits.faults),
    riskCategory: governingRating(locked.draft.risk)?.category ?? null,
  };
}

/** Writes an event if a journey's move has changed its application's outcome, or what is missing. */
export async function announceState(change: Change, journey: Journey): Promise<void> {
  const { db, caller, now } = change;
  const application = await findApplication(db, { ...caller, layers: null }, { journeyId: journey.id });
  if (!application) return;
  const state = await deriveState(change, application, await loadPlan(change, journey));
  const last = await findLastState(db, application.id);
  if (last?.outcome === state.outcome && sameData(last.missing, state.missing)) return;
  const number = (last?.number ?? 0) + 1;
  await insertState(db, { ...state, applicationId: application.id, number }, now);
  change.record(applicationEvent(OUTCOME_CHANGED, application, { outcome: state.outcome, number }));
}

/** Without the fields and the parties that the caller may not see. */
export async function showMissing(ctx: Context, clientId: string, missing: Missing[]): Promise<Missing[]> {
  if (ctx.caller.layers === null || missing.length === 0) return missing;
  const hidden = await hiddenFields(ctx);
  const seen = await findEntities(ctx.db, ctx.caller, unique(missing.map(({ entityId }) => entityId)));
  const isHidden = ({ entityId, field }: Missing): boolean =>
    isHiddenPath(hidden, field.replace(/^associations\.[^.]+\./, '')) ||
    !seen.some(({ id }) => id === entityId);
  return concealMissing(missing, clientId, isHidden);
}

/** What these events' notifications say beside their ids, by event id. */
export async function payloadsOfOutcomes(
  ctx: Context,
  events: readonly Announced[],
): Promise<Map<string, object>> {
  const keyOf = ({ resourceId, details }: Announced): StateKey => ({
    applicationId: resourceId,
    number: Number(details?.number),
  });
  const changes = events.filter(({ type }) => type === OUTCOME_CHANGED);
  const states = changes.length > 0 ? await findStates(ctx.db, changes.map(keyOf)) : [];
  const payloads = new Map<string, object>();
  for (const event of changes) {
    const key = keyOf(event);
    const state = states.find(
      (each) => each.applicationId === key.applicationId && each.number === key.number,
    );
    if (!state) continue;
    const { id: clientId, alternateId, riskCategory, missing } = state;
    payloads.set(event.id, { alternateId, riskCategory, missing: await showMissing(ctx, clientId, missing) });
  }
  return payloads;
}
