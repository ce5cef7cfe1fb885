import { renderPdf } from '../../adapters/pdf/render.ts';
import { deleteFile } from '../../db/files.ts';
import { endExport, findExport, insertExport, type PolicyExport } from '../../db/policy-exports.ts';
import { findUnfinishedExports } from '../../db/unfinished.ts';
import { mediaTypes } from '../../domain/download.ts';
import type { JobRef, JobStatus } from '../../domain/jobs/job.ts';
import { policyExportJob, type FileRef } from '../../domain/jobs/policy-export.ts';
import { printPolicy } from '../../domain/policy/print/document.ts';
import type { PrintSource } from '../../domain/policy/print/source.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { getVersion, listVersions, type VersionRef } from '../configuration/index.ts';
import { systemContext, type Context, type LiveContext, type Platform } from '../context.ts';
import { implementJob, startJob } from '../jobs.ts';
import { LINK_LIFE_MS, linkTo, removeFile, storeFile, type FileLink } from '../stored-files.ts';

export async function startExport(ctx: LiveContext, ref: VersionRef): Promise<string> {
  return startJob(ctx, policyExportJob, async (change, id) => {
    const version = await getVersion(change, 'policy', ref);
    const { configurationId: policyId, number: versionNumber } = version;
    if (version.publishedAt === null) {
      const cause = `version ${versionNumber} is ${version.status}; only a version that is or was published can be exported.`;
      throw invalid('versionNumber', 'WRONG_STATUS', cause, versionNumber);
    }
    const { tenantId } = change.caller;
    await insertExport(change.db, { id, tenantId, policyId, versionNumber, startedAt: change.now });
    change.record({
      type: 'policy:exportstarted',
      resourceType: 'Policy',
      resourceId: policyId,
      details: { exportId: id, versionId: version.id, versionNumber },
    });
    return `${version.content.name}, version ${versionNumber}`;
  });
}

function fileOf(job: PolicyExport | undefined): FileRef | null {
  return job?.fileId && job.keptUntil ? { fileId: job.fileId, keptUntil: job.keptUntil } : null;
}

export async function getExport(
  ctx: LiveContext,
  id: string,
): Promise<Omit<PolicyExport, 'status'> & { status: JobStatus | 'Expired'; link?: FileLink }> {
  const job = await findExport(ctx.db, { tenantId: ctx.caller.tenantId, id });
  if (!job) throw notFound(`The policy export ${id}`);
  if (job.status !== 'Completed') return job;
  const file = fileOf(job);
  const kept = file && Date.parse(file.keptUntil) > Date.now();
  return kept ? { ...job, link: linkTo(ctx, file) } : { ...job, status: 'Expired' };
}

async function sourceOf(ctx: Context, job: PolicyExport): Promise<PrintSource> {
  const named = [
    ...(await listVersions(ctx, 'lookup', 'current')),
    ...(await listVersions(ctx, 'link', 'current')),
  ];
  const groups = await listVersions(ctx, 'dataGroup', 'current');
  return {
    version: await getVersion(ctx, 'policy', { id: job.policyId, number: job.versionNumber }),
    groups: new Map(groups.map((group) => [group.configurationId, group])),
    names: new Map(
      [...named, ...groups].map(({ configurationId, content }) => [configurationId, content.name]),
    ),
    now: new Date().toISOString(),
  };
}

/** Makes and stores the PDF, unless that is done. Gives the file for as long as there is one. */
async function renderPolicy(platform: Platform, ref: JobRef): Promise<FileRef | null> {
  const { db, vault } = platform;
  const job = await findExport(db, ref);
  if (job?.status !== 'InProgress') return fileOf(job);
  const source = await sourceOf(systemContext(platform, ref.tenantId), job);
  const bytes = await renderPdf(printPolicy(source));
  const pdf = {
    name: `${source.version.content.name} v${job.versionNumber}.pdf`,
    mediaType: mediaTypes.pdf,
    bytes,
  };

  await db.transaction(async (trx) => {
    const now = new Date();
    const keptUntil = new Date(now.getTime() + LINK_LIFE_MS).toISOString();
    const { fileId } = await storeFile({ db: trx, vault }, ref.tenantId, pdf, keptUntil);
    const isFirst = await endExport(trx, ref, { status: 'Completed', fileId, endedAt: now.toISOString() });
    if (!isFirst) await deleteFile(trx, fileId);
  });
  return fileOf(await findExport(db, ref));
}

export const policyExportSteps = implementJob(policyExportJob, {
  steps: { renderPolicy, removeFile: (platform, { fileId }) => removeFile(platform, fileId) },
  findUnfinished: findUnfinishedExports,
  async onFailure({ db }, ref, error) {
    await endExport(db, ref, { status: 'Failed', error, endedAt: new Date().toISOString() });
  },
});
