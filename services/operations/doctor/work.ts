import type { Db } from '../../../db/database.ts';
import { listTenantNames, measureBacklog, oldestUnchainedSeconds } from '../../../db/diagnostics.ts';
import { findLists, type ListRow } from '../../../db/lists.ts';
import { counted, quote } from '../../../domain/wording.ts';
import { failure, ok, warning, type Finding } from '../../../domain/diagnosis.ts';

const LATE_SECONDS = 60;
const HOUR_MS = 3_600_000;
/** For a list that has no source, and so no period of its own. */
const STALE_HOURS = 7 * 24;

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

function watchlistProblem({ version, source, checkedAt, refusal }: ListRow): string | undefined {
  if (refusal)
    return `refused its latest file. ${refusal.message} Fix the file or its source, and import it again.`;
  if (version === null) return 'has no version in force. Import a file, or refresh it.';
  const hours = (Date.now() - Date.parse(checkedAt ?? '')) / HOUR_MS;
  if (hours <= (source ? 2 * source.everyHours : STALE_HOURS)) return undefined;
  const advice = source
    ? 'Check that a worker runs, and refresh it.'
    : 'Import a current file, or give it a source.';
  return `is stale: it was last confirmed ${counted(Math.floor(hours), 'hour')} ago. ${advice}`;
}

export async function checkWatchlists(db: Db): Promise<Finding[]> {
  const findings: Finding[] = [];
  let sound = 0;
  for (const { id, name } of await listTenantNames(db)) {
    const lists = await findLists(db, id);
    if (lists.length === 0)
      findings.push(
        warning(
          `${quote(name)} has no watchlist. Run \`anteroom lists import\`, unless it screens with another provider.`,
        ),
      );
    for (const list of lists) {
      const trouble = watchlistProblem(list);
      if (trouble) findings.push(warning(`The list ${quote(list.name)} of ${quote(name)} ${trouble}`));
      else sound++;
    }
  }
  return findings.length > 0
    ? findings
    : [ok(`${counted(sound, 'list')} in force, and none stale or refused.`)];
}
