import { Decimal } from 'decimal.js';
import { unique, type Dict } from '../collections.ts';
import { changedSide, inConflict, mergeProperties, type Sides } from '../entities/merge.ts';
import type { EntityType } from '../entities/properties.ts';
import { fault, type Fault } from '../refusal.ts';

/** What is said of one party's tie to another. Percentages run from 0 to 100. */
export interface Tie {
  /** The owner or officer. */
  sourceId: string;
  targetId: string;
  type: string;
  /** The share, or the low end of its range. */
  ownership: number | null;
  /** The high end, where the share is a range. An unknown share is 0 to 100. */
  ownershipMax: number | null;
  control: number | null;
  /** It declares a share that is held through others, whose own ties may be recorded too. */
  indirect: boolean;
  properties: Dict<string>;
}

export interface Association extends Tie {
  id: string;
  /** Counts its verifications; 0 while it exists only in a journey. */
  version: number;
  /** The journey whose change this is. Null for the verified association. */
  journeyId: string | null;
}

/** A journey's change to an association, beside the verified one that it began from. */
export interface AssociationChange {
  id: string;
  journeyId: string;
  base: Tie | null;
  /** Null when the journey removes it. */
  tie: Tie | null;
}

/** A tie to add, change or remove. It is known by its ends and its type. */
export type TieItem = Partial<Tie> & Pick<Tie, 'sourceId' | 'targetId' | 'type'> & { remove?: boolean };

/** A direct tie with no share and no details. */
export function blankTie(sourceId: string, targetId: string, type: string): Tie {
  return {
    sourceId,
    targetId,
    type,
    ownership: null,
    ownershipMax: null,
    control: null,
    indirect: false,
    properties: {},
  };
}

export function tieOf({
  sourceId,
  targetId,
  type,
  ownership,
  ownershipMax,
  control,
  indirect,
  properties,
}: Tie): Tie {
  return { sourceId, targetId, type, ownership, ownershipMax, control, indirect, properties };
}

/** The direct shares in one entity, added exactly. */
export function totalHeld(ties: readonly Tie[], share: 'ownership' | 'control' = 'ownership'): number {
  return ties
    .reduce((sum, tie) => (tie.indirect ? sum : sum.plus(tie[share] ?? 0)), new Decimal(0))
    .toNumber();
}

/** What is wrong with a tie by itself. */
export function checkTie(tie: Tie, targetType: EntityType): Fault[] {
  const { ownership, ownershipMax } = tie;
  const owns = Boolean(ownership) || Boolean(ownershipMax);
  const problems: [boolean, string, string][] = [
    [
      owns && targetType === 'Individual',
      'targetId',
      'an individual cannot be owned. The source is the owner, and the target is what is owned.',
    ],
    [
      tie.sourceId === tie.targetId && !owns,
      'targetId',
      'is the same as the source. Only a holding of its own shares can link an entity to itself.',
    ],
    [
      ownershipMax !== null && ownershipMax < (ownership ?? 0),
      'ownershipPercentageMax',
      'is below ownershipPercentage.',
    ],
  ];
  return problems.filter(([wrong]) => wrong).map(([, field, cause]) => fault(field, 'INVALID_VALUE', cause));
}

/** Two ties into one target, of which only one may exist. */
export function areDuplicates(tie: Tie, other: Tie | null): boolean {
  return other?.sourceId === tie.sourceId && other.type === tie.type && other.indirect === tie.indirect;
}

/** What is wrong with a changed tie among the others into its target. `before` is what it was there. */
export function checkAmong(tie: Tie, others: readonly Tie[], before: Tie | null): Fault[] {
  const same = (other: Tie | null): boolean => areDuplicates(tie, other);
  const total = totalHeld([tie, ...others]);
  // An imported structure may be over 100% already, and must be open to being put right.
  const grew = totalHeld([tie]) > totalHeld(before ? [before] : []);
  return [
    ...(others.some(same) && !same(before)
      ? [
          fault(
            'type',
            'DUPLICATE',
            `this party is already a ${tie.type} of that entity. Change that association.`,
            tie.type,
          ),
        ]
      : []),
    ...(total > 100 && grew
      ? [
          fault(
            'ownershipPercentage',
            'OVER_100',
            `would bring the holdings in ${tie.targetId} to ${total}%.`,
            tie.ownership,
          ),
        ]
      : []),
  ];
}

/** Three-way, member by member and detail by detail. Removing what the other side changed is a conflict. */
export function mergeTie({ base, draft, verified }: Sides<Tie | null>): {
  tie: Tie | null;
  conflicts: string[];
} {
  if (!inConflict({ base, draft, verified }))
    return { tie: changedSide({ base, draft, verified }), conflicts: [] };
  if (!base || !draft || !verified) return { tie: draft, conflicts: ['the association as a whole'] };

  const details = mergeProperties({
    base: base.properties,
    draft: draft.properties,
    verified: verified.properties,
  });
  const members = (['type', 'ownership', 'ownershipMax', 'control', 'indirect'] as const).map(
    (member) => [member, { base: base[member], draft: draft[member], verified: verified[member] }] as const,
  );
  return {
    tie: {
      ...draft,
      ...Object.fromEntries(members.map(([member, sides]) => [member, changedSide(sides)])),
      properties: details.properties as Dict<string>,
    },
    conflicts: [
      ...members.filter(([, sides]) => inConflict(sides)).map(([member]) => member),
      ...details.conflicts.map(({ datakey }) => datakey),
    ],
  };
}

/** What conditions can ask about some ties, as the data source `entityAssociation`. */
export function tieFacts(ties: readonly Pick<Tie, 'type' | 'ownership' | 'control'>[]): Dict<string[]> {
  const shares = (share: 'ownership' | 'control'): string[] =>
    ties.flatMap((tie) => (tie[share] === null ? [] : new Decimal(tie[share]).toFixed()));
  return {
    type: unique(ties.map(({ type }) => type)),
    ownershipPercentage: shares('ownership'),
    controlPercentage: shares('control'),
  };
}
