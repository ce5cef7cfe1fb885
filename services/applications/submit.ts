import { randomUUID } from 'node:crypto';
import { advisoryLock } from '../../db/advisory-lock.ts';
import { findApplication, insertApplication } from '../../db/applications.ts';
import { findIdsByAlternateId } from '../../db/entities.ts';
import {
  applicationEvent,
  fingerprintOf,
  type Application,
  type Submission,
} from '../../domain/applications/application.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import type { SchemaVersion } from '../../domain/journeys/planned.ts';
import { invalid, Refusal, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import type { Change, LiveContext } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { schemasOfType, startJourneys } from '../journeys/index.ts';
import { addRecord, withoutValues } from './add-record.ts';
import { getApplication } from './read.ts';
import { transactWithFiles } from './stage.ts';
import { requirePermissionsFor, writeContents } from './write.ts';

/** The application that this one repeats. An alternateId that is taken in any other way is refused. */
async function findRepeated(
  { db, caller }: Change,
  submission: Submission,
): Promise<Application | undefined> {
  const { alternateId } = submission.client;
  if (alternateId === undefined) return undefined;
  await advisoryLock(db, 'applications', `${caller.tenantId} ${alternateId}`);
  // In every access layer, or one customer could become two clients.
  const [entityId] = await findIdsByAlternateId(db, { ...caller, layers: null }, alternateId);
  if (entityId === undefined) return undefined;
  const earlier = await findApplication(db, caller, { entityId });
  if (earlier?.fingerprint === fingerprintOf(submission)) return earlier;
  const cause = earlier
    ? `was sent with other contents in the application ${earlier.id}. Change that one with PATCH, if it is still open.`
    : 'belongs to an existing record. An application is for a new client, so launch a journey for that record instead.';
  throw new Refusal({ kind: 'conflict', message: `client.alternateId: ${quote(alternateId)} ${cause}` });
}

async function chooseSchema(change: Change, applicant: Entity, type: string): Promise<SchemaVersion[]> {
  if (purposeOf(type) === 'Offboarding')
    throw invalid(
      'journeyType',
      'INVALID_VALUE',
      'offboards a client, and an application brings a new one.',
      type,
    );
  const schemas = await schemasOfType(change, applicant, type);
  if (schemas.length === 1) return schemas;
  const names = listOf(schemas.map(({ content }) => content.name));
  const cause = `fits the journey schemas ${names}, and an application has one journey. Give them conditions that exclude each other.`;
  throw invalid('journeyType', 'AMBIGUOUS', cause, type);
}

/** Creates the client, its journey and all that goes into the drafts. `faults` were found before this change. */
export async function receiveApplication(
  change: Change,
  submission: Submission,
  faults: readonly Fault[] = [],
): Promise<{ application: Application; isNew: boolean }> {
  const repeated = await findRepeated(change, submission);
  if (repeated) {
    refuseFaults(faults);
    return { application: repeated, isNew: false };
  }

  const { properties } = submission.client;
  const entity = await getEntity(change, await addRecord(change, submission.client), true);
  const schemas = await chooseSchema(change, { ...entity, properties }, submission.journeyType);
  const id = randomUUID();
  await startJourneys(change, withoutValues(entity, properties), schemas, {
    proposed: properties,
    async prepare(journey) {
      const application = {
        id,
        entityId: entity.id,
        journeyId: journey.id,
        parties: await writeContents(change, journey, {}, { contents: submission, faults }),
        fingerprint: fingerprintOf(submission),
        createdAt: change.now,
      };
      await insertApplication(change.db, change.caller.tenantId, application);
      change.record(applicationEvent('application:received', application));
    },
  });
  return { application: await getApplication(change, id), isNew: true };
}

/** Gives the application's id. */
export async function submitApplication(ctx: LiveContext, sent: Submission<Uint8Array>): Promise<string> {
  requirePermissionsFor(ctx, sent);
  return transactWithFiles(
    ctx,
    sent,
    async (change, { contents, faults }) =>
      (await receiveApplication(change, contents, faults)).application.id,
  );
}
