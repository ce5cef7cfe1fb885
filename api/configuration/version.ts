import type { TObject } from '@sinclair/typebox';
import { decisions, versionStatuses, type VersionHead } from '../../domain/configuration/version.ts';
import {
  Anything,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  named,
  Note,
  OneOf,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Presentable } from '../http/present.ts';

export const Status = OneOf(versionStatuses);
export const Decision = OneOf(decisions);

const Signee = named(
  'Signee',
  Shape(
    { action: Shape({ decision: Decision, created: Instant }, { comment: Note }), hasProcessedRequest: Flag },
    { subject: Id, successor: Anything },
  ),
);

/** What every version of every kind of configuration shows. */
export const versionMembers = {
  id: Id,
  versionNumber: Integer(),
  status: Status,
  isActive: Flag,
  notes: Note,
  effectiveFrom: Instant,
  effectiveUntil: Instant,
  publicationDate: Instant,
  created: Instant,
  signees: List(Signee),
  version: Integer(),
};

export function presentHead(head: VersionHead): Presentable<Partial<Static<TObject<typeof versionMembers>>>> {
  return {
    ...head,
    versionNumber: head.number,
    effectiveFrom: head.effectiveFrom ?? head.publishedAt ?? head.createdAt,
    publicationDate: head.publishedAt,
    created: head.createdAt,
    version: head.revision,
    signees: head.signatures.map(({ subject, decision, comment, at }) => ({
      subject,
      action: { decision, comment, created: at },
      hasProcessedRequest: true,
    })),
  };
}

export const versionParams = { id: Id, versionNumber: Integer(1) };

export function versionRef(params: { id: string; versionNumber: number }): { id: string; number: number } {
  return { id: params.id, number: params.versionNumber };
}
