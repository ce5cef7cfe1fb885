import type { Db } from '../../../db/database.ts';
import { measureBacklog, oldestUnchainedSeconds } from '../../../db/diagnostics.ts';
import { counted } from '../../../domain/wording.ts';
import { failure, ok, warning, type Finding } from '../../../domain/diagnosis.ts';

const LATE_SECONDS = 60;
const STANDING_LATE_SECONDS = 30 * 60;

export async function checkBacklog(db: Db): Promise<Finding[]> {
  const backlog = await measureBacklog(db);
  const late = (count: number, noun: string, seconds: number, what: string): Finding | false =>
    seconds > LATE_SECONDS &&
    failure(
      `${counted(count, noun)} not ${what}, the oldest for ${Math.round(seconds)} s. Check that a worker runs, and read its log.`,
    );
  const stuck = (count: number, what: string, advice: string): Finding | false =>
    count > 0 && warning(`${what}: ${count}. ${advice}`);
  const findings = [
    late(backlog.wakeups, 'wake-up', backlog.oldestWakeupSeconds, 'delivered to Temporal'),
    late(backlog.unchainedEvents, 'event', await oldestUnchainedSeconds(db), 'in the audit chain'),
    backlog.oldestStandingSeconds > STANDING_LATE_SECONDS &&
      warning(
        `Stored standings are ${Math.round(backlog.oldestStandingSeconds / 60)} minutes behind the records. Check that a worker runs, and that the Schedule "standing" is not paused.`,
      ),
    stuck(backlog.failedTasks, 'Failed service tasks', 'Fix the cause, and retry each in its journey.'),
    stuck(backlog.failedScreenings, 'Failed screening searches', 'Check the provider, and retry each batch.'),
    stuck(
      backlog.disabledWebhooks,
      'Webhooks disabled for failing',
      'Check the receivers, and enable them again.',
    ),
  ].filter((finding) => finding !== false);
  return findings.length > 0
    ? findings
    : [ok(`Nothing is late or stuck, with ${counted(backlog.openJourneys, 'open journey')}.`)];
}
