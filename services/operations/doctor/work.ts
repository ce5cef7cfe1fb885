import type { Db } from '../../../db/database.ts';
import { measureBacklog, oldestUnchainedSeconds } from '../../../db/diagnostics.ts';
import { counted } from '../../../domain/wording.ts';
import { failure, ok, warning, type Finding } from '../../../domain/diagnosis.ts';

const LATE_SECONDS = 60;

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
