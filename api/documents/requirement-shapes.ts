import type { Dialect } from '../../domain/access/client.ts';
import { decisionStatuses, requirementStatuses } from '../../domain/documents/requirement.ts';
import { limits } from '../../domain/limits.ts';
import {
  Flag,
  Id,
  Instant,
  List,
  named,
  Note,
  OneOf,
  Shape,
  type Static,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import type { SeenRequirement } from '../../services/documents/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { Short } from './shapes.ts';

export const remarks = { comment: Note, deferUntil: Instant };

const identity = {
  id: Id,
  requirementId: Short,
  requirementName: Short,
  documentDataKey: Short,
  journeyId: Id,
  entityId: Id,
  isMandatory: Flag,
  isMet: Flag,
};
const documentIds = List(Id, limits.page);
const entryMembers = { ...remarks, updatedBy: Id };
const members = {
  ...remarks,
  category: Short,
  documentDescription: Note,
  acceptableDocumentDataKeys: List(Short),
  accessLayers: AccessLayers,
  hasRequiredAccessLayers: Flag,
};

const RequirementShown = named(
  'DocumentRequirement',
  Shape(
    {
      ...identity,
      status: OneOf(requirementStatuses),
      documentIds,
      history: List(
        Shape({ status: OneOf(decisionStatuses), lastUpdated: Instant }, entryMembers),
        limits.page,
      ),
    },
    members,
  ),
);

const FenxStatus = OneOf([...decisionStatuses, 'In Progress']);
const FenxEntry = Shape({ status: FenxStatus, lastUpdated: Instant }, entryMembers);
const FenxRequirementShown = named(
  'FenxDocumentRequirement',
  Shape({ ...identity, status: FenxStatus, documentIds, history: List(FenxEntry, limits.page) }, members),
);

function presentRequirement(found: SeenRequirement): Presentable<Static<typeof RequirementShown>> {
  const { requirement, record, history, status } = found;
  const current = history.at(-1)?.status === status ? history.at(-1) : undefined;
  return {
    ...requirement,
    ...record,
    requirementId: requirement.id,
    requirementName: requirement.name,
    documentDataKey: requirement.datakey,
    acceptableDocumentDataKeys: requirement.acceptableDocuments,
    isMandatory: found.mandatory,
    isMet: found.met,
    status,
    comment: current?.comment,
    deferUntil: current?.deferUntil,
    documentIds: found.valid.map(({ id }) => id).filter((id) => found.seen.includes(id)),
    history: history.map((each) => ({ ...each, lastUpdated: each.at, updatedBy: each.by })),
    hasRequiredAccessLayers: true,
  };
}

/** A submission stands until its document arrives, and a requirement with nothing to judge is `In Progress`. */
function fenxStatusOf({ status, history, valid }: SeenRequirement): Static<typeof FenxStatus> {
  if (history.at(-1)?.submitted && valid.length === 0) return 'Approval Pending';
  return status === 'Outstanding' || status === 'Expired' ? 'In Progress' : status;
}

/**
 * Fen-X's clients take the last entry of the history for the present status. An upload, a deletion or an expiry
 * changes the status with no decision, so the history then ends with an entry that nobody made.
 */
function presentFenxRequirement(found: SeenRequirement): Presentable<Static<typeof FenxRequirementShown>> {
  const status = fenxStatusOf(found);
  const history: Presentable<Static<typeof FenxEntry>>[] = found.history.map((each) => ({
    ...each,
    status: each.status === 'Approval Pending' && !each.submitted ? 'In Progress' : each.status,
    lastUpdated: each.at,
    updatedBy: each.by,
  }));
  if (history.at(-1)?.status !== status) {
    const times = [found.history.at(-1)?.at ?? [], found.valid.map(({ changedAt }) => changedAt)].flat();
    const lastUpdated = times.sort().at(-1);
    if (lastUpdated) history.push({ status, lastUpdated });
  }
  const { comment, deferUntil } = history.at(-1) ?? {};
  return { ...presentRequirement(found), status, history, comment, deferUntil };
}

/** Someone has decided on it, or supplied a document for it. */
export function isActedOn({ history, valid }: SeenRequirement): boolean {
  return history.length > 0 || valid.length > 0;
}

/** How one dialect shows requirements. */
export interface RequirementView {
  dialect?: Exclude<Dialect, 'anteroom'>;
  Shown: TSchema;
  present: (found: SeenRequirement) => object;
  includes: (found: SeenRequirement) => boolean;
}

export const requirementViews: RequirementView[] = [
  { Shown: RequirementShown, present: presentRequirement, includes: () => true },
  { dialect: 'fenx', Shown: FenxRequirementShown, present: presentFenxRequirement, includes: isActedOn },
];
