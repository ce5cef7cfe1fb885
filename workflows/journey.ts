import { defineSearchAttributeKey } from '@temporalio/common';
import {
  allHandlersFinished,
  ApplicationFailure,
  condition,
  continueAsNew,
  defineSignal,
  defineUpdate,
  proxyActivities,
  proxyLocalActivities,
  setCurrentDetails,
  setHandler,
  upsertSearchAttributes,
  workflowInfo,
} from '@temporalio/workflow';
import type { JourneyActivities, ServiceActivity } from '../activities/journeys.ts';
import {
  activityOf,
  CONTINUING,
  ERROR_ATTRIBUTE,
  journeyCommandNames,
  WAKE_SIGNAL,
  type CommandOutcome,
  type CommandText,
  type Confidential,
  type Due,
  type JourneyCommand,
  type JourneyRef,
  type ServiceCall,
} from '../domain/journeys/protocol.ts';

// Open journeys replay this code: change what it does only behind patched().

const errorAttribute = defineSearchAttributeKey(ERROR_ATTRIBUTE, 'KEYWORD');

const untilItWorks = { initialInterval: '1s', maximumInterval: '10s' } as const;

const reading = proxyLocalActivities<JourneyActivities>({
  startToCloseTimeout: '30s',
  localRetryThreshold: '2s',
  retry: { ...untilItWorks, maximumInterval: '30s' },
});

/** The only thing that moves a journey. It holds no state: PostgreSQL says what is due. */
export async function journey(ref: JourneyRef): Promise<string> {
  const state: { due?: Due; mustAsk: boolean } = { mustAsk: true };
  const running = new Set<string>();

  const accept = (due: Due): void => {
    state.due = due;
    setCurrentDetails(due.summary);
    if (due.errorCode !== workflowInfo().typedSearchAttributes.get(errorAttribute))
      upsertSearchAttributes([{ key: errorAttribute, value: due.errorCode ?? null }]);
  };

  /** Results overtake each other, so an older one is ignored; but a restored database looks the same, so ask. */
  const learn = (due: Due): void => {
    if (due.revision >= (state.due?.revision ?? 0)) accept(due);
    else state.mustAsk = true;
  };

  const ask = async (): Promise<void> => {
    state.mustAsk = false;
    const known = state.due;
    const due = await reading.whatIsDue(ref);
    if (state.due === known) accept(due);
    else learn(due);
  };

  const runService = async ({ taskId, task, service }: ServiceCall): Promise<void> => {
    running.add(taskId);
    const activities = proxyActivities<Record<string, ServiceActivity>>({
      summary: task,
      startToCloseTimeout: '10m',
      heartbeatTimeout: '6s',
      retry: untilItWorks,
    });
    // The proxy has a function for every name.
    const run = activities[activityOf(service)] as ServiceActivity;
    try {
      learn(await run({ ...ref, taskId }));
    } finally {
      running.delete(taskId);
    }
  };

  const isLong = (): boolean => {
    const { continueAsNewSuggested, historyLength } = workflowInfo();
    return continueAsNewSuggested || historyLength >= (state.due?.historyLimit ?? Infinity);
  };

  setHandler(defineSignal(WAKE_SIGNAL), () => {
    state.mustAsk = true;
  });

  for (const name of journeyCommandNames) {
    setHandler(
      defineUpdate<CommandOutcome, [JourneyCommand, Confidential<CommandText>]>(name),
      async (command, text) => {
        const activities = proxyLocalActivities<JourneyActivities>({
          summary: command.task,
          startToCloseTimeout: '30s',
          retry: { maximumAttempts: 2, initialInterval: '100ms' },
        });
        const outcome = await activities[name](ref, command, text);
        if ('due' in outcome) learn(outcome.due);
        return outcome;
      },
      {
        // Commands that kept overlapping would otherwise hold the run open until it hit Temporal's limits.
        validator: (_command, _text) => {
          if (isLong() && running.size === 0)
            throw ApplicationFailure.nonRetryable('Send it again.', CONTINUING);
        },
      },
    );
  }

  const unstarted = (): ServiceCall[] =>
    state.due?.services.filter(({ taskId }) => !running.has(taskId)) ?? [];
  const wantsToLeave = (): boolean => state.due?.ended === true || isLong();
  const canLeave = (): boolean => wantsToLeave() && running.size === 0 && allHandlersFinished();

  for (;;) {
    if (state.mustAsk) await ask();
    if (canLeave()) return state.due?.ended ? state.due.summary : continueAsNew<typeof journey>(ref);
    for (const call of unstarted()) void runService(call);

    const deadline = state.due?.deadline;
    const hasNews = (): boolean =>
      state.mustAsk || unstarted().length > 0 || canLeave() || state.due?.deadline !== deadline;
    if (deadline === undefined) await condition(hasNews);
    else {
      // The worker's clock decides what has passed, and may be a little behind Temporal's.
      const wait = Math.max(Date.parse(deadline) - Date.now(), 100);
      if (!(await condition(hasNews, wait, { summary: `SLA at ${deadline}` })))
        learn(await reading.checkDeadlines(ref));
    }
  }
}
