import type { Db } from '../../../db/database.ts';
import { ok, warning, type Finding } from '../../../domain/diagnosis.ts';
import { counted, quote } from '../../../domain/wording.ts';
import { measureScreening } from '../screening-health.ts';

export async function checkCoverage(db: Db): Promise<Finding[]> {
  const { tenants, failedRuns } = await measureScreening(db);
  const findings = tenants.flatMap(({ name, required, covered, reasons, uncovered: [failed] }) => {
    if (covered === required) return [];
    const counts = reasons.map(({ reason, count }) => `${reason.toLowerCase()}: ${count}`).join(', ');
    // A provider's own error can quote a client's name, so only the built-in one's is repeated.
    const cause = failed?.providerId === 'builtin' ? ` ${failed.detail}` : '';
    return warning(
      `${quote(name)} has ${required - covered} of ${required} parties uncovered by screening (${counts}).${cause} See GET /api/v1/screening/coverage.`,
    );
  });
  if (failedRuns > 0)
    findings.push(
      warning(
        `${counted(failedRuns, 'ongoing screening run')} failed in the last hour. See GET /api/v1/screening/ongoing-runs.`,
      ),
    );
  const required = tenants.reduce((sum, tenant) => sum + tenant.required, 0);
  return findings.length > 0
    ? findings
    : [ok(`Every party is covered (${required} in all), and no run has failed in the last hour.`)];
}
