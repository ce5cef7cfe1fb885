import type { Db } from '../../../db/database.ts';
import { listTenantNames } from '../../../db/diagnostics.ts';
import { findLists, type ListRow } from '../../../db/lists.ts';
import { ok, warning, type Finding } from '../../../domain/diagnosis.ts';
import { problemsOf, type ListProblem } from '../../../domain/lists/health.ts';
import { counted, quote } from '../../../domain/wording.ts';

function adviceOn({ kind }: ListProblem, { source, refusal }: ListRow): string {
  if (kind === 'Incomplete' || refusal) return '';
  return source ? 'Check that a worker runs, and refresh it.' : 'Import a current file, or give it a source.';
}

/** All that is wrong with a list, as sentences that follow its name. */
function troubleOf(list: ListRow): string {
  const { version, source, refusal } = list;
  return [
    ...(version === null && !source ? ['has no version in force. Import a file, or delete the list.'] : []),
    ...problemsOf(list, Date.now()).map((problem) => `${problem.cause} ${adviceOn(problem, list)}`.trim()),
    ...(refusal
      ? [`refused its latest file. ${refusal.message} Fix the file or its source, and import it again.`]
      : []),
  ].join(' It ');
}

export async function checkWatchlists(db: Db): Promise<Finding[]> {
  const findings: Finding[] = [];
  let sound = 0;
  for (const { id, name } of await listTenantNames(db)) {
    const lists = await findLists(db, id);
    if (lists.length === 0)
      findings.push(
        warning(
          `${quote(name)} has no watchlist. Run \`anteroom lists subscribe\` or \`anteroom lists import\`, unless it screens with another provider.`,
        ),
      );
    for (const list of lists) {
      const trouble = troubleOf(list);
      if (trouble) findings.push(warning(`The list ${quote(list.name)} of ${quote(name)} ${trouble}`));
      else sound++;
    }
  }
  return findings.length > 0
    ? findings
    : [ok(`${counted(sound, 'list')} in force, and none stale or refused.`)];
}
