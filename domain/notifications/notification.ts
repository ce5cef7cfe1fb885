import { own, unique, type Dict } from '../collections.ts';
import {
  Anything,
  described,
  Dictionary,
  Id,
  Instant,
  Name,
  named,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';

/** An audit event, as far as a notification tells of it. */
export interface Announced {
  id: string;
  tenantId: string;
  type: string;
  resourceType: string;
  resourceId: string;
  entityId: string | null;
  journeyId: string | null;
  correlationId: string | null;
  occurredAt: string;
  details: Dict<string | number | null> | null;
}

export const Notification = named(
  'Notification',
  Shape(
    {
      id: Id,
      tenantId: Id,
      eventType: Name,
      when: Instant,
      relativeUrl: Text(),
      payload: described(Dictionary(Anything), "Ids, step names and numbers, or an application's outcome."),
    },
    { correlationId: Text(), causationId: Text() },
  ),
);

type UrlOfEvent = (event: Announced) => string;

const entity: UrlOfEvent = ({ entityId }) => `entitydataquery/api/entity/${entityId ?? ''}`;
const draft: UrlOfEvent = (event) => `${entity(event)}/draft/${event.resourceId}`;
const journey: UrlOfEvent = ({ journeyId, resourceType, resourceId }) =>
  `journeyquery/api/journey-instance/${journeyId ?? ''}${resourceType === 'Task' ? `/task/${resourceId}` : ''}`;
// An association or a document may be gone by the time it is read; the list that it was in is not.
const verifiedTies: UrlOfEvent = ({ entityId }) => `associationquery/api/association/root/${entityId ?? ''}`;
const ties: UrlOfEvent = (event) =>
  verifiedTies(event) + (event.journeyId ? `/journey/${event.journeyId}` : '');
const documents: UrlOfEvent = ({ entityId }) =>
  `documentmanagementquery/api/documentmanagement/entity/${entityId ?? ''}`;
const requirements: UrlOfEvent = ({ entityId, journeyId, details }) =>
  `documentmanagementquery/api/${details?.requirementType === 'eSignatureDocument' ? 'esignature' : ''}documentrequirement/entity/${entityId ?? ''}/journey/${journeyId ?? ''}`;
/** The actions under `document:` that are about a requirement. */
export const requirementActions =
  'documentrequirementmodelcreated documentrequirementmodelupdated esignaturedocumentrequirementmodelcreated esignaturedocumentrequirementmodelupdated resetrequirementmodelcreated';
const ownership: UrlOfEvent = ({ journeyId }) => `api/v1/journeys/${journeyId ?? ''}/ownership-requirements`;
const calls: UrlOfEvent = ({ journeyId }) => `api/v1/journeys/${journeyId ?? ''}/calls`;
const standing: UrlOfEvent = ({ entityId }) => `api/v1/entities/${entityId ?? ''}/standing`;
const productDraft: UrlOfEvent = ({ details }) => `productquery/api/product/draft/${details?.draftId ?? ''}`;
const dealDraft: UrlOfEvent = ({ details }) => `dealsquery/api/deals/drafts/${details?.draftId ?? ''}`;
const lookupVersion: UrlOfEvent = ({ resourceId, details }) =>
  `lookupquery/api/lookup/${resourceId}/version/${details?.versionNumber ?? ''}`;
const under =
  (path: string): UrlOfEvent =>
  ({ resourceId }) =>
    `${path}/${resourceId}`;

function all(prefix: string, place: UrlOfEvent, actions: string): [string, UrlOfEvent][] {
  return actions.split(' ').map((action) => [`${prefix}:${action}`, place]);
}

/** Every type of notification, with where its subject is read. */
const places = new Map<string, UrlOfEvent>([
  ...all('entitydata', entity, 'created draftverified dataPublished migrated migrationupdated'),
  ...all('entitydata', draft, 'draftcreated draftupdated draftrejected'),
  ...all(
    'journey',
    journey,
    'instancestarted instanceupgraded instancecompleted instancecancelled journeyPaused journeyUnpaused slaapproachingdue slapastdue',
  ),
  ...all('journey', journey, 'taskstarted taskcompleted taskreassigned taskreopened taskerror'),
  ...all('journey', journey, 'stagePaused stageUnpaused taskPaused taskUnpaused'),
  ...all('call', calls, 'accepted answered timedout failed'),
  ...all(
    'association',
    ties,
    'associationcreated associationupdated associationremoved associationsoftdeleted',
  ),
  ...all('association', verifiedTies, 'associationverified'),
  ...all(
    'association',
    ownership,
    'unwrappingrequirementstatusmodelcreated unwrappingrequirementstatusmodelupdated',
  ),
  ...all(
    'screening',
    under('screeningquery/api/v3/batch'),
    'searchcompleted searchfailed allmatchesresolved batchclosed ogsbatchcreated returnfailed searchcomplete providerbatchclosed',
  ),
  ...all(
    'document',
    under('documentmanagementquery/api/documentmanagement'),
    'documentmodelcreated documentmodelupdated documentfileupdated documentmodelstatusupdated documentmodelaccesslayersupdated documentdatakeyupdated requirementidsupdated documentlinkmodelcreated documentlinkmodelupdated esignatureprocesscompleted',
  ),
  ...all('document', documents, 'documentmodeldeleted'),
  ...all('document', requirements, requirementActions),
  ...all(
    'product',
    under('productquery/api/product'),
    'created managedcreated verified deleted productInstanceDeleted',
  ),
  ...all(
    'product',
    productDraft,
    'draftcreated draftupdated draftconflictsresolved draftoffboarded draftverified draftsetfordeletion draftdeleted',
  ),
  ...all('deals', under('dealsquery/api/deals'), 'dealcreated dealverified dealdeleted'),
  ...all('deals', dealDraft, 'dealdraftcreated dealdraftupdated dealdraftdeleted'),
  ...all(
    'lookup',
    lookupVersion,
    'versionedlookupcreated lookupversionupdated lookupversionsigned lookupversiondeleted',
  ),
  ...all('standing', standing, 'changed documentexpiring'),
  ...all('application', under('api/v1/applications'), 'outcomechanged'),
  ...all('eventingress', under('eventingress/v1/events'), 'success failed'),
]);

export const notificationTypes = [...places.keys()];

const prefixOf = (type: string): string => type.slice(0, type.indexOf(':'));

export const feedIds = ['all', ...unique(notificationTypes.map(prefixOf))];

export function typesOfFeed(feedId: string): string[] {
  return notificationTypes.filter((type) => feedId === 'all' || prefixOf(type) === feedId);
}

const idNames: Dict<string> = {
  EntityDraft: 'entityDraftId',
  DocumentRequirement: 'requirementModelId',
  ScreeningBatch: 'batchId',
  IngressEvent: 'eventId',
  ServiceCall: 'callId',
};

/** `more` is what the payload says beside the event's details. */
export function notificationOf(event: Announced, more?: object): Presented {
  const { id, tenantId, type, resourceType, resourceId, entityId, journeyId, correlationId, occurredAt } =
    event;
  const { edit: _edit, cause: _cause, echo: _echo, ...details } = event.details ?? {};
  const idName = own(idNames, resourceType) ?? `${resourceType.toLowerCase()}Id`;
  return {
    id,
    tenantId,
    eventType: type,
    when: occurredAt,
    relativeUrl: places.get(type)?.(event) ?? '',
    payload: {
      ...details,
      ...more,
      ...(entityId && { entityId }),
      ...(journeyId && { journeyId }),
      [idName]: resourceId,
    },
    correlationId,
    causationId: null,
  };
}

export type Presented = Omit<Static<typeof Notification>, 'correlationId' | 'causationId'> &
  Record<'correlationId' | 'causationId', string | null>;
