import { takeLapsed } from '../../db/document-requirements.ts';
import { takeExpired, tenantsWithExpiries } from '../../db/documents.ts';
import { findFilesToRemove } from '../../db/loose-files.ts';
import { documentEcho, documentEvent } from '../../domain/documents/events.ts';
import { requirementEvent } from '../../domain/documents/requirement.ts';
import { documentUpkeepJob, type Upkeep } from '../../domain/jobs/document-upkeep.ts';
import { systemContext, type Change, type StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { discardFile } from './files.ts';

const PAGE = 200;

async function recordExpiries({ db, caller, now, record }: Change): Promise<number> {
  const expired = await takeExpired(db, caller.tenantId, now, PAGE);
  const events = [
    ...expired.map((each) => documentEvent('expired', each)),
    ...(await takeLapsed(db, caller.tenantId, now, PAGE)).map((each) =>
      requirementEvent('deferralexpired', each),
    ),
  ];
  for (const event of events) record(event);
  for (const each of expired) record(documentEcho('document:documentmodelstatusupdated', each));
  return events.length;
}

/** One page of expiries to announce and loose files to remove. What has expired stops counting without this. */
async function keepUpDocuments(platform: StepContext): Promise<Upkeep> {
  const { db } = platform;
  const now = new Date().toISOString();
  let [announced, removed] = [0, 0];
  for (const tenantId of await tenantsWithExpiries(db, now))
    announced += await transact(systemContext(platform, tenantId), recordExpiries);
  for (const file of await findFilesToRemove(db, now, PAGE)) {
    platform.attempt.progress({ announced, removed });
    // A store that is down would keep each of the rest waiting too.
    if (!(await discardFile(platform, file))) break;
    removed += 1;
  }
  return { announced, removed, more: announced >= PAGE || removed === PAGE };
}

export const documentUpkeepSteps = implementJob(documentUpkeepJob, { steps: { keepUpDocuments } });
