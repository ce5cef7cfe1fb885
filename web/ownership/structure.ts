import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import type { Read } from '../api/hooks.ts';
import type { Answer, ResponseSchema } from '../api/types.ts';
import { useCan } from '../session/session.ts';
import type { Tone } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';

export type Relationship = ResponseSchema<'Association'>;
export type Owners = Answer<'get', '/api/v1/entities/{entityId}/beneficial-owners'>;
type EntityScreening = Answer<'get', '/api/v1/entities/{entityId}/screening'>;

export interface Party extends ResponseSchema<'RelatedParty'> {
  name: string;
  marks: { label: string; tone: Tone }[];
}

export interface Structure {
  clientId: string;
  parties: Map<string, Party>;
  relationships: Relationship[];
  owners: Owners;
  /** False when this person may not see screening, in which case an unmarked party may have a match. */
  showsSanctions: boolean;
}

export const THRESHOLD = 25;
export const ASSOCIATION = '/associationcommand/api/association/{associationId}';

export function nameOf({ name, hidden }: { name?: string | null; hidden?: boolean } = {}): string {
  return hidden ? 'Hidden party' : name || 'Unnamed party';
}

export function percentage(least: number, most?: number | null): string {
  if (least === 0 && most === 100) return 'Unknown share';
  return most && most > least ? `${formatNumber(least)}–${formatNumber(most)}%` : `${formatNumber(least)}%`;
}

/** "60%, 75% of votes". Empty for a relationship with no share. */
export function shareOf({
  ownershipPercentage: least,
  ownershipPercentageMax: most,
  controlPercentage: votes,
  isIndirect,
}: Relationship): string {
  return [
    (least || most) && percentage(least ?? 0, most),
    votes && `${percentage(votes)} of votes`,
    isIndirect && 'indirect',
  ]
    .filter(Boolean)
    .join(', ');
}

function marksOf(owners: Owners, screening: EntityScreening | undefined): Map<string, Party['marks']> {
  const marks = new Map<string, Party['marks']>();
  const mark = (id: string, label: string, tone: Tone): void =>
    void marks.set(id, [...(marks.get(id) ?? []), { label, tone }]);
  for (const { entityId, isSanction } of screening?.confirmedMatches ?? [])
    mark(entityId, isSanction ? 'Sanctioned' : 'Confirmed match', isSanction ? 'bad' : 'warn');
  for (const { entityId } of screening?.ownedBySanctioned ?? []) mark(entityId, 'Owned by sanctioned', 'bad');
  for (const { entityId, effectivePercentage, maximumPercentage } of owners.owners)
    mark(entityId, `Beneficial owner, ${percentage(effectivePercentage, maximumPercentage)}`, 'busy');
  for (const { entityId } of owners.possibleOwners) mark(entityId, 'Possible owner', 'warn');
  for (const { entityId } of owners.controllers) mark(entityId, 'Controller', 'busy');
  return marks;
}

/** An entity's ownership structure: the verified one or, given a journey, the one that it proposes. */
export function useStructure(entityId: string, journeyId?: string): Read<Structure> {
  const showsSanctions = useCan()('ScreeningAccess');
  return useQuery({
    queryKey: ['structure', entityId, journeyId, showsSanctions],
    async queryFn() {
      const of = { entityId, journeyId };
      const [parties, relationships, owners, screening] = await Promise.all([
        api.get('/api/v1/entities/{entityId}/parties', of),
        journeyId
          ? api.get('/associationquery/api/association/root/{entityId}/journey/{journeyId}', {
              entityId,
              journeyId,
            })
          : api.get('/associationquery/api/association/root/{entityId}', { entityId }),
        api.get('/api/v1/entities/{entityId}/beneficial-owners', { ...of, threshold: THRESHOLD }),
        showsSanctions ? api.get('/api/v1/entities/{entityId}/screening', of) : undefined,
      ]);
      const marks = marksOf(owners, screening);
      const named = parties.map((party): [string, Party] => [
        party.entityId,
        { ...party, name: nameOf(party), marks: marks.get(party.entityId) ?? [] },
      ]);
      return { clientId: entityId, parties: new Map(named), relationships, owners, showsSanctions };
    },
  });
}

/** The API's refusals name parties by their ids. */
export function withNames(text: string, structure: Structure | undefined): string {
  return text.replace(
    /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi,
    (id) => structure?.parties.get(id)?.name ?? 'another record',
  );
}
