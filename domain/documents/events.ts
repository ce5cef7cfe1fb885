import { mapValues, nonEmpty, sameData } from '../collections.ts';
import { echo, type EchoType, type NewEvent } from '../events.ts';
import { statusOf, type Document } from './document.ts';
import { requirementEvent, type Decision, type RequirementRecord } from './requirement.ts';

function valuesOf(document: Document): Record<string, unknown> {
  const { fileName, friendlyName, documentType, signed, datakeys, accessLayers, expiresAt, file } = document;
  const described = { fileName, friendlyName, documentType, signed, datakeys, accessLayers, expiresAt };
  const { geographic, businessRelated } = document.enforcedLayers;
  return mapValues(
    {
      ...described,
      enforcedLayers: geographic.length + businessRelated.length > 0 ? document.enforcedLayers : undefined,
      properties: nonEmpty(document.properties),
      size: file?.size,
      sha256: file?.sha256,
    },
    (value) => value,
  );
}

export function documentEvent(
  action: 'modelcreated' | 'modelupdated' | 'modeldeleted' | 'expired' | 'linkissued',
  document: Document,
  values: { before?: Document; after?: Document } = {},
): NewEvent {
  return {
    type: `document:document${action}`,
    resourceType: 'Document',
    resourceId: document.id,
    entityId: document.entityId,
    journeyId: document.journeyId,
    before: values.before && valuesOf(values.before),
    after: values.after && valuesOf(values.after),
  };
}

export function documentEcho(type: EchoType, document: Document): NewEvent {
  return echo(type, documentEvent('modelupdated', document));
}

/** What a change to a document is also announced as. An expiry is left to the Schedule, which finds them all. */
export function echoesOfChange(before: Document, after: Document, now: string): NewEvent[] {
  const relinked = !sameData(before.datakeys.toSorted(), after.datakeys.toSorted());
  const wasEverLinked = before.restrictedBy.length > 0;
  const occasions: [EchoType, boolean][] = [
    ['document:documentfileupdated', before.file?.id !== after.file?.id],
    [
      'document:documentmodelstatusupdated',
      statusOf(before, now) !== 'Uploaded' && statusOf(after, now) === 'Uploaded',
    ],
    ['document:documentmodelaccesslayersupdated', !sameData(before.accessLayers, after.accessLayers)],
    ['document:documentdatakeyupdated', before.datakeys[0] !== after.datakeys[0]],
    ['document:requirementidsupdated', relinked],
    ['document:documentlinkmodelcreated', relinked && !wasEverLinked],
    ['document:documentlinkmodelupdated', relinked && wasEverLinked],
  ];
  return occasions.flatMap(([type, happened]) => (happened ? documentEcho(type, after) : []));
}

function requirementEcho(type: EchoType, record: RequirementRecord): NewEvent {
  const details = { datakey: record.datakey, requirementType: record.type };
  return echo(type, { ...requirementEvent('requirementupdated', record), details });
}

const resetEcho = (record: RequirementRecord): NewEvent =>
  requirementEcho('document:resetrequirementmodelcreated', record);

/** For a document that changes or goes: one for each requirement whose approval of it no longer holds. */
export function echoesOfLostApprovals(records: readonly RequirementRecord[], document: Document): NewEvent[] {
  const judges = ({ covers }: Decision): boolean =>
    covers.some(({ id, version }) => id === document.id && version === document.version);
  return records.filter(({ history }) => history.findLast(judges)?.status === 'Approved').map(resetEcho);
}

/** `record` is as it was before the decision. */
export function echoesOfDecision(record: RequirementRecord, { status }: Decision): NewEvent[] {
  const last = record.history.at(-1);
  const kind = record.type === 'Document' ? 'document' : 'esignaturedocument';
  const type = `document:${kind}requirementmodel${last ? 'updated' : 'created'}` as const;
  const withdraws =
    status === 'Approval Pending' &&
    ['Waive Requested', 'Waived', 'Deferral Requested', 'Deferred'].includes(last?.status ?? '');
  return [requirementEcho(type, record), ...(withdraws ? [resetEcho(record)] : [])];
}
