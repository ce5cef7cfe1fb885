import { isDict, own } from '../../domain/collections.ts';
import type { Answer } from '../api/types.ts';
import { gapLabels, standingLabels } from '../standing/words.ts';
import { counted, formatDate, inWords } from '../ui/format.ts';

export type AuditEvent = Answer<'post', '/auditquery/api/v3/auditevent/resources'>['items'][number];

/** The text at a path into an event, whose values have no schema. Empty where there is none. */
export function at(value: unknown, ...path: string[]): string {
  const found = path.reduce((inner, key) => (isDict(inner) ? inner[key] : undefined), value);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : '';
}

type Wording = string | ((event: AuditEvent) => string);

const afterOrBefore = ({ afterValue, beforeValue }: AuditEvent, ...path: string[]): string =>
  at(afterValue, ...path) || at(beforeValue, ...path);

const task = (verb: string) => (event: AuditEvent) => `${verb} “${at(event.details, 'task')}”`;
const file = (verb: string) => (event: AuditEvent) =>
  `${verb} ${afterOrBefore(event, 'fileName') || 'a document'}`;

const call = (opening: string) => (event: AuditEvent) =>
  `${opening} the service “${at(event.details, 'service')}”`;
const outcomeIn = ({ afterValue }: AuditEvent): string =>
  at(afterValue, 'outcome') && `: ${at(afterValue, 'outcome')}`;

const relationship = (verb: string) => (event: AuditEvent) => {
  const share = afterOrBefore(event, '@association', 'ownership');
  return `${verb} a related party: ${at(event.details, 'type')}${share && `, ${share}%`}`;
};

const risk = (opening: string) => (event: AuditEvent) => {
  const category =
    at(event.afterValue, 'override', 'category') || at(event.afterValue, 'calculated', 'category');
  return category ? `${opening} ${category}` : 'Changed the risk';
};

/** For a change that the journey made by itself, as a result of someone's action. */
const step = (state: string) => (event: AuditEvent) => {
  const name = at(event.details, 'task') || at(event.details, 'stage');
  return `${name ? `“${name}”` : 'The journey'} ${state}`;
};

const outcomes: Record<string, string> = { Approve: 'Approved', Reject: 'Rejected', SendBack: 'Sent back' };

function draftChange({ afterValue }: AuditEvent): string {
  if (!isDict(afterValue) || !isDict(afterValue.risk)) return 'Changed the draft';
  const category = at(afterValue, 'risk', 'override', 'category');
  return category ? `Overrode the risk to ${category}` : 'Removed the override of the risk';
}

function overturned({ afterValue }: AuditEvent): string {
  const change =
    at(afterValue, 'status') === 'Match'
      ? 'confirmed a match that had been ruled out'
      : 'ruled out a match that had been confirmed';
  return `Overturned a screening decision: ${change}`;
}

function listCategory({ details, beforeValue, afterValue }: AuditEvent): string {
  // A list with no category counts as a sanctions list.
  const category = (value: unknown): string => at(value, 'category') || 'Sanctions';
  return `Changed the category of the list “${at(details, 'list')}” from ${category(beforeValue)} to ${category(afterValue)}`;
}

function withReason(sentence: string, { afterValue }: AuditEvent): string {
  const reason = at(afterValue, 'reason');
  return reason ? `${sentence}: “${reason}”` : sentence;
}

const request = (opening: string) => (event: AuditEvent) =>
  [opening, at(event.afterValue, 'description')].filter(Boolean).join(': ');

function standingChange({ details }: AuditEvent): string {
  const [now, previous] = ['standing', 'previous'].map((key) => own(standingLabels, at(details, key)));
  const kinds = at(details, 'gapKinds')
    .split(',')
    .flatMap((kind) => own(gapLabels, kind)?.toLowerCase() ?? []);
  const change =
    now === previous
      ? `The gaps changed, and the standing is still “${now ?? ''}”`
      : `The standing changed${previous ? ` from “${previous}”` : ''} to “${now ?? ''}”`;
  return kinds.length > 0 ? `${change}. Gaps: ${kinds.join(', ')}` : change;
}

const restrictionCauses = {
  Listed: 'because of a confirmed match',
  Owned: 'because sanctioned parties own half of it or more',
  RelatedParty: 'because of a listed controller or minority owner',
  Rejection: 'after a rejection',
  ByHand: 'by hand',
};

function lifting({ afterValue }: AuditEvent): string {
  const until = at(afterValue, 'until');
  return `Lifted a restriction${until && ` until ${formatDate(until)}`}`;
}

function followUp({ details }: AuditEvent): string {
  const follows = at(details, 'follows');
  return follows
    ? `Followed up the rejection with “${follows}”`
    : 'Opened a task to decide what follows the rejection';
}

/** By event type, in lower case. */
const wordings: Record<string, Wording> = {
  'entitydata:created': 'Created the record',
  'audit:valueserased': 'Erased the personal data',
  'entitydata:draftcreated': 'Opened a draft',
  'entitydata:draftupdated': draftChange,
  'entitydata:draftrejected': 'Rejected the draft',
  'entitydata:draftverified': ({ details }) => `Verified version ${at(details, 'entityVersion')}`,
  'entitydata:draftriskcalculated': risk('Rated the draft’s risk as'),
  'entitydata:riskchanged': risk('Set the client’s risk to'),
  'entitydata:offboarded': 'Offboarded the client',
  'journey:instancestarted': ({ details }) => `Started the journey ${at(details, 'type')}`,
  'journey:instanceupgraded': ({ details }) =>
    `Upgraded the journey from version ${at(details, 'fromVersion')} to version ${at(details, 'toVersion')}`,
  'journey:taskadded': step('was added by the new version'),
  'journey:taskremoved': step('was removed by the new version'),
  'journey:instancecompleted': 'Completed the journey',
  'journey:instancecancelled': 'Cancelled the journey',
  'journey:journeypaused': 'Paused the journey',
  'journey:journeyunpaused': 'Resumed the journey',
  'journey:taskstarted': step('began'),
  'journey:taskcompleted': task('Completed'),
  'journey:taskskipped': step('was skipped'),
  'journey:taskdescoped': step('no longer applies'),
  'journey:taskwaiting': step('is waiting for earlier steps again'),
  'journey:taskerror': step('failed'),
  'journey:taskpaused': task('Paused'),
  'journey:taskunpaused': task('Resumed'),
  'journey:taskreopened': task('Reopened'),
  'journey:approvalwithdrawn': step('lost its approval, because the case had changed'),
  'journey:taskreset': task('Retried'),
  'journey:taskreassigned': task('Assigned'),
  'journey:reviewdecided': (event) =>
    task(`${outcomes[at(event.afterValue, 'outcome')] ?? 'Decided'} at`)(event),
  'journey:approvedbyrule': (event) => step(`was approved by the rule “${at(event.details, 'rule')}”`)(event),
  'journey:referredbyrule': (event) =>
    step(`was left to people by the rule “${at(event.details, 'rule')}”`)(event),
  'application:received': 'Sent an application',
  'application:amended': 'Added to the application',
  'application:outcomechanged': ({ details }) =>
    `The application’s outcome is now: ${inWords(at(details, 'outcome'))}`,
  'journey:slaapproachingdue': step('came close to its deadline'),
  'journey:slapastdue': step('passed its deadline'),
  'call:started': call('Called'),
  'call:accepted': call('Is waiting for the answer of'),
  'call:answered': (event) => `${call('Got an answer from')(event)}${outcomeIn(event)}`,
  'call:answerrefused': (event) => `${call('Did not use a late answer from')(event)}${outcomeIn(event)}`,
  'call:timedout': call('Got no answer in time from'),
  'call:failed': call('Failed in its call to'),
  'call:abandoned': call('Stopped waiting for'),
  'document:documentmodelcreated': file('Added'),
  'document:documentmodelupdated': (event) =>
    file(
      at(event.afterValue, 'sha256') === at(event.beforeValue, 'sha256')
        ? 'Changed the details of'
        : 'Uploaded',
    )(event),
  'document:documentmodeldeleted': file('Deleted'),
  'association:associationcreated': relationship('Added'),
  'association:associationupdated': relationship('Changed'),
  'association:associationremoved': relationship('Removed'),
  'association:associationverified': relationship('Verified'),
  'product:created': 'Added a product',
  'product:verified': 'Verified a product',
  'screening:batchcreated': 'Started a screening',
  'screening:searchcompleted': 'Finished a screening search',
  'screening:matchresolved': ({ afterValue }) => `Marked a screening hit as “${at(afterValue, 'status')}”`,
  'screening:allmatchesresolved': 'Resolved the last open match',
  'screening:materialityassessed': 'Assessed the materiality of a match',
  'screening:decisionoverturned': overturned,
  'screening:searchesconfirmed': ({ details }) =>
    `Confirmed ${counted(Number(at(details, 'searches')), 'paid search', 'paid searches')} at ${at(details, 'providerId')}`,
  'screening:listcategorychanged': listCategory,
  'screening:listrestrictschanged': ({ details }) =>
    `Changed which matches on the list ${at(details, 'list')} restrict a client`,
  'screening:liststaleagechanged': ({ details }) =>
    `Changed when the list ${at(details, 'list')} counts as stale`,
  'screening:entityincluded': "Added it to a journey's screening",
  'screening:entityexcluded': "Left it out of a journey's screening",
  'screening:batchoverridden': 'Replaced an earlier screening',
  'screening:ogsbatchcreated': 'Raised an alert from ongoing screening',
  'screening:batchclosed': 'Closed the screening',
  'screening:ogsenabled': 'Started ongoing screening',
  'screening:ogsdisabled': (event) => withReason('Stopped ongoing screening', event),
  'screening:declinedlisted': 'Put it on the list of declined clients',
  'screening:declinedunlisted': (event) => withReason('Took it off the list of declined clients', event),
  'changerequest:created': request('Asked for a second person’s approval'),
  'changerequest:approved': request('Approved a change request'),
  'changerequest:rejected': request('Rejected a change request'),
  'changerequest:withdrawn': request('Withdrew a change request'),
  'changerequest:lapsed': request('A change request lapsed with its journey'),
  'review:scheduled': ({ details, afterValue }) =>
    `Scheduled a ${at(details, 'journeyType')}, due on ${formatDate(at(afterValue, 'dueDate'))}`,
  'review:moved': (event) =>
    withReason(`Moved the start of a review to ${formatDate(at(event.afterValue, 'launchDate'))}`, event),
  'review:broughtforward': ({ afterValue }) =>
    `Brought a review forward, so that it is due on ${formatDate(at(afterValue, 'dueDate'))}`,
  'review:removed': ({ details }) => `Removed the scheduled ${at(details, 'journeyType')}`,
  'standing:changed': standingChange,
  'standing:documentexpiring': 'A mandatory document expires soon',
  'standing:restricted': ({ details }) =>
    `Restricted the client ${own(restrictionCauses, at(details, 'cause')) ?? ''}`,
  'standing:restrictionlifted': lifting,
  'standing:partyaccepted': 'Accepted a listed controller or minority owner',
  'standing:followedup': followUp,
  'campaign:journeylaunched': 'A campaign launched a journey',
};

// Event types run their words together.
const WORDS =
  /document|requirement|model|draft|batch|search|match|stage|task|product|deal|association|status/g;

export function sentenceOf(event: AuditEvent): string {
  const type = event.eventType.toLowerCase();
  const wording = wordings[type];
  if (wording !== undefined) return typeof wording === 'string' ? wording : wording(event);
  const [area = '', action = ''] = type.split(':');
  const words = action.replace(WORDS, '$& ').replace('model ', '');
  return inWords(action.startsWith(area) || area === 'entitydata' ? words : `${area} ${words}`);
}
