import { findQueuedClients } from '../../../db/screening/alerts.ts';
import { addToRun, findOpenRun } from '../../../db/screening/runs.ts';
import { codeForHistory, StepFailure } from '../../../domain/jobs/job.ts';
import { failureOf, type Failure } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { openAlert } from './open-alert.ts';
import { currentRun, type RunContext } from './run-context.ts';

const CLIENTS_IN_A_PAGE = 50;

export async function raiseAlerts(ctx: RunContext): Promise<{ alerts: number }> {
  const { db, caller } = ctx;
  const failed = Object.keys((await findOpenRun(db, caller.tenantId))?.errors ?? {});
  let alerts = 0;
  let failure: Failure | undefined;
  for (const { clientId } of await findQueuedClients(db, caller.tenantId, failed, CLIENTS_IN_A_PAGE)) {
    ctx.attempt.progress({ alerts });
    try {
      alerts += await transact(ctx, async (change) => {
        if (!(await openAlert(change, clientId))) return 0;
        await addToRun(change.db, (await currentRun(change)).id, { batches: 1 });
        return 1;
      });
    } catch (error) {
      failure = failureOf(ctx, '', error);
      const errors = { [clientId]: `A batch could not be opened. ${failure.message}` };
      await addToRun(db, (await currentRun(ctx)).id, { errors });
    }
  }
  if (failure) throw new StepFailure(codeForHistory(failure.errorCode), 'An alert could not be raised');
  return { alerts };
}
