import { insertAnalysis, type Analysis } from '../../db/impact.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { kinds } from '../../domain/configuration/kinds.ts';
import type { AnalysedKind } from '../../domain/impact/versions.ts';
import { impactAnalysisJob } from '../../domain/jobs/impact-analysis.ts';
import { invalid } from '../../domain/refusal.ts';
import { getVersion, type VersionRef } from '../configuration/index.ts';
import type { LiveContext } from '../context.ts';
import { startJob } from '../jobs.ts';
import { requireResultsVisible } from './access.ts';
import { activeVersions, hashOf } from './snapshot.ts';

export async function startAnalysis(ctx: LiveContext, kind: AnalysedKind, ref: VersionRef): Promise<string> {
  return startJob(ctx, impactAnalysisJob, async (change, id) => {
    const { tenantId, layers } = change.caller;
    requirePermission(change.caller, kinds[kind].permissions.read);
    const version = await getVersion(change, kind, ref);
    if (version.publishedAt !== null || version.status === 'Deleted') {
      const cause = `version ${ref.number} is ${version.status}; only a Draft, Pending or Rejected version can be analysed. Open a new draft.`;
      throw invalid('versionNumber', 'WRONG_STATUS', cause, ref.number);
    }
    await requireResultsVisible(change);
    const analysis: Analysis = {
      id,
      tenantId,
      layers,
      kind,
      policyId: version.configurationId,
      versionId: version.id,
      versionNumber: version.number,
      snapshotHash: hashOf(version.content),
      activeVersions: await activeVersions(change),
      status: 'InProgress',
      lastEntityId: null,
      done: 0,
      error: null,
      startedAt: change.now,
      endedAt: null,
    };
    await insertAnalysis(change.db, analysis, version);
    change.record({
      type: `${kind.toLowerCase()}:impactanalysisstarted`,
      resourceType: kind.replace(/^./, (letter) => letter.toUpperCase()),
      resourceId: version.configurationId,
      details: { analysisId: id, versionId: version.id, versionNumber: version.number },
    });
    return `${version.content.name}, version ${version.number}`;
  });
}
