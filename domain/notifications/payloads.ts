import { Type, type TObject, type TProperties } from '@sinclair/typebox';
import { applicationOutcomes, MissingShown } from '../applications/outcome.ts';
import { own, type Dict } from '../collections.ts';
import { described, Id, Instant, Integer, List, Name, named, OneOf, Shape, Text } from '../shapes/schema.ts';
import { notificationTypes, requirementActions } from './notification.ts';

// The payload of each type of notification, for the OpenAPI document and so for the client library's types.

const inJourney = { entityId: Id, journeyId: Id };
const { entityId, journeyId } = inJourney;
const version = Integer();

const draft = (more: TProperties = {}): TObject =>
  Shape({ entityId, entityDraftId: Id, version, ...more }, { journeyId });
const imported = Shape({ entityId, version, importId: Id });
const requirement = Shape({ ...inJourney, requirementModelId: Id, datakey: Name, requirementType: Name });
const journey = Shape(inJourney);
const task = Shape({ ...inJourney, taskId: Id, task: Name });
const stage = Shape({ ...inJourney, stageId: Id, stage: Name });
const deadline = Shape(inJourney, { taskId: Id, task: Name, stageId: Id, stage: Name });

/** By type, or else by the prefix of the type. */
const payloads: Dict<TObject> = {
  'entitydata:created': Shape({ entityId, version }, { journeyId }),
  'entitydata:draftverified': draft({ entityVersion: version }),
  'entitydata:dataPublished': Shape({ entityId, version }, { journeyId }),
  'entitydata:migrated': imported,
  'entitydata:migrationupdated': imported,
  entitydata: draft(),
  'journey:instancestarted': Shape({ ...inJourney, type: Name, schemaVersionId: Id }),
  'journey:instanceupgraded': Shape({
    ...inJourney,
    fromVersion: version,
    toVersion: version,
    schemaVersionId: Id,
  }),
  'journey:instancecompleted': journey,
  'journey:instancecancelled': journey,
  'journey:journeyPaused': journey,
  'journey:journeyUnpaused': journey,
  'journey:stagePaused': stage,
  'journey:stageUnpaused': stage,
  'journey:slaapproachingdue': deadline,
  'journey:slapastdue': deadline,
  journey: task,
  call: Shape({ ...inJourney, callId: Id, taskId: Id, service: Name }),
  'association:unwrappingrequirementstatusmodelcreated': task,
  'association:unwrappingrequirementstatusmodelupdated': task,
  association: Shape(
    { associationId: Id, entityId: described(Id, 'The target.'), sourceId: Id, type: Name },
    { journeyId },
  ),
  screening: Shape({ batchId: Id }, { ...inJourney, providerId: Name }),
  ...Object.fromEntries(requirementActions.split(' ').map((action) => [`document:${action}`, requirement])),
  document: Shape({ documentId: Id, entityId }, { journeyId }),
  product: Shape({ productId: Id, entityId, version }, { journeyId, draftId: Id, draftVersion: version }),
  deals: Shape({ dealId: Id, entityId, version }, { journeyId, draftId: Id, draftVersion: version }),
  lookup: Shape({ lookupId: Id, versionId: Id, versionNumber: version, status: Name }),
  'standing:changed': Shape({
    entityId,
    standing: Name,
    previous: Name,
    gapKinds: described(Text(), 'Separated by commas.'),
  }),
  standing: Shape({ entityId }),
  application: Shape(
    {
      ...inJourney,
      applicationId: Id,
      outcome: OneOf(applicationOutcomes),
      number: described(Integer(), 'Counts the changes.'),
    },
    { alternateId: Name, riskCategory: Name, missing: List(MissingShown) },
  ),
  eventingress: Shape({ eventId: Id }, { entityId }),
};

function eventOf(
  type: string,
  payload = own(payloads, type) ?? own(payloads, type.split(':')[0] ?? ''),
): TObject {
  if (!payload) throw new Error(`The notification ${type} has no payload.`);
  return Shape(
    { id: Id, tenantId: Id, eventType: OneOf([type]), when: Instant, relativeUrl: Text(), payload },
    { correlationId: Text(), causationId: Text() },
  );
}

export const Event = named(
  'Event',
  Type.Unsafe({
    oneOf: [
      ...notificationTypes.map((type) => eventOf(type)),
      eventOf('webhook:test', Shape({ webhookId: Id })),
    ],
  }),
);
