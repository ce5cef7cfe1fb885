import { callerWith, systemCaller } from '../domain/access/caller.ts';
import { whatIsDue } from '../domain/journeys/due.ts';
import {
  activityOf,
  journeyCommandNames,
  type CommandOutcome,
  type CommandText,
  type Confidential,
  type Due,
  type JourneyCommand,
  type JourneyCommandName,
  type JourneyRef,
} from '../domain/journeys/protocol.ts';
import { isRefusal } from '../domain/refusal.ts';
import type { Context, Platform } from '../services/context.ts';
import {
  applyCommand,
  checkDeadlines,
  failService,
  getJourney,
  runService,
} from '../services/journeys/index.ts';
import { asRefusal } from '../services/transact.ts';
import { finalCause, guarded } from './guard.ts';

type CommandActivity = (
  ref: JourneyRef,
  command: JourneyCommand,
  text: Confidential<CommandText>,
) => Promise<CommandOutcome>;
/** Each service is an activity of its own name, beside the `JourneyActivities`. */
export type ServiceActivity = (task: JourneyRef & { taskId: string }) => Promise<Due>;

export type JourneyActivities = Record<'whatIsDue' | 'checkDeadlines', (ref: JourneyRef) => Promise<Due>> &
  Record<JourneyCommandName, CommandActivity>;

/** As after restoring a backup from before the launch. */
const GONE: Due = { revision: 0, ended: true, services: [], summary: 'The journey is not in the database.' };

export function journeyActivities(platform: Platform, hasErrorAttribute: boolean): JourneyActivities {
  const { db, plugIns, vault, log, historyLimit } = platform;
  const contextOf = ({ tenantId }: JourneyRef): Context => ({ ...platform, caller: systemCaller(tenantId) });

  // A workflow that sets an attribute which its namespace lacks would be stuck.
  const forWorkflow = (due: Due): Due => ({
    ...due,
    historyLimit,
    errorCode: hasErrorAttribute ? due.errorCode : undefined,
  });

  const unlessGone = (work: (attempt: number) => Promise<Due>): Promise<Due> =>
    guarded(log, (attempt) =>
      work(attempt.number)
        .then(forWorkflow)
        .catch((error: unknown) => {
          if (isRefusal(error, 'notFound')) return GONE;
          throw error;
        }),
    );

  const command =
    (name: JourneyCommandName): CommandActivity =>
    (ref, { key, actor, taskId }, { confidential: { grants, ...text } }) =>
      guarded(log.child({ correlationId: text.correlationId }), async () => {
        const caller = grants ? callerWith(ref.tenantId, actor, grants) : systemCaller(ref.tenantId, actor);
        // A blocking task's result may save a value that a provider has to validate.
        const live = { outbound: platform.outbound, vault, log };
        const ctx = { db, plugIns, caller, correlationId: text.correlationId, once: { key, vault }, ...live };
        try {
          return {
            due: forWorkflow(await applyCommand(ctx, ref.journeyId, name, { ...text, taskId }, 'update')),
          };
        } catch (error) {
          const refusal = asRefusal(error);
          if (!refusal) throw error;
          return { confidential: refusal.data };
        }
      });

  const service: ServiceActivity = (task) =>
    unlessGone(async (attempt) => {
      try {
        return await runService(contextOf(task), task);
      } catch (error) {
        const cause = finalCause(error, attempt);
        if (!cause) throw error;
        if (!asRefusal(error)) log.error({ error, ...task }, 'A service task keeps failing.');
        const due = await failService(contextOf(task), task, cause, error);
        if (asRefusal(error)) log.warn({ ...task, cause: cause.code }, 'A service task failed.');
        return due;
      }
    });

  return {
    checkDeadlines: (ref) => unlessGone(() => checkDeadlines(contextOf(ref), ref.journeyId)),
    whatIsDue: (ref) =>
      unlessGone(async () => {
        const { plan, journey } = await getJourney(contextOf(ref), ref.journeyId);
        return whatIsDue(plan, journey);
      }),
    ...(Object.fromEntries(journeyCommandNames.map((name) => [name, command(name)])) as Record<
      JourneyCommandName,
      CommandActivity
    >),
    ...Object.fromEntries([...plugIns.taskKinds.services.keys()].map((name) => [activityOf(name), service])),
  };
}
