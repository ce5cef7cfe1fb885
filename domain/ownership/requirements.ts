import { groupBy } from '../collections.ts';
import { toFault } from '../policy/check-values.ts';
import type { Judged } from '../policy/deduplicate.ts';
import { Requirement } from '../policy/policy.ts';
import type { PolicyEntry } from '../policy/rulebook.ts';
import { staticCase } from '../policy/rules.ts';
import type { Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { totalHeld, type Tie } from './association.ts';
import { solve, tiesInto, unexplainedShare, type Structure } from './structure.ts';

type OwnershipRules = NonNullable<Requirement['ownership']>;

/** The parties that an ownership and control requirement is about. One that only may reach a threshold counts. */
export function partiesFor(structure: Structure, rules: OwnershipRules = {}): string[] {
  const { partyTypes = [], partyEntityTypes = [], threshold = 0, directOnly = false } = rules;
  const ties = structure.associations.filter(
    ({ sourceId, targetId, indirect }) =>
      sourceId !== structure.clientId && (!directOnly || (targetId === structure.clientId && !indirect)),
  );
  const shareOf = (id: string, own: Tie[]): number =>
    directOnly
      ? totalHeld(own.map((tie) => ({ ...tie, ownership: tie.ownershipMax ?? tie.ownership })))
      : (solve(structure).stakes.get(id)?.most ?? 0);

  return [...groupBy(ties, ({ sourceId }) => sourceId)]
    .filter(([, own]) => partyTypes.length === 0 || own.some(({ type }) => partyTypes.includes(type)))
    .filter(
      ([id]) =>
        partyEntityTypes.length === 0 || partyEntityTypes.includes(structure.types.get(id) ?? 'Other'),
    )
    .filter(([id, own]) => threshold === 0 || shareOf(id, own) >= threshold)
    .map(([id]) => id);
}

/** Whether the parties that it finds must have their own data and documents. */
export function asksForIdv({
  idv,
  idvAllParties,
  idvPartyCount,
  idvIsMandatory,
}: OwnershipRules = {}): boolean {
  return Boolean(idv ?? idvAllParties ?? idvPartyCount ?? idvIsMandatory);
}

function parties(count: number): string {
  return `${count} ${count === 1 ? 'party' : 'parties'}`;
}

/** What keeps one requirement from being met. `missing` gives what a party's ID&V still needs. */
export function unmet(
  { placed: { field }, mandatory }: Judged<PolicyEntry>,
  structure: Structure,
  found: readonly string[],
  missing: (entityId: string) => Fault[],
): Fault[] {
  const {
    partyCount,
    addAllParties,
    threshold = 0,
    directOnly,
    idvPartyCount,
    idvAllParties,
    idvIsMandatory,
  } = field.ownership ?? {};
  const problem = (code: string, cause: string, message?: string): Fault =>
    toFault(field.datakey, { code, cause: `${quote(field.name)} ${cause}`, message });
  const faults: Fault[] = [];

  const least = Math.max(partyCount?.minValue ?? 0, Number(mandatory));
  if (found.length < least) {
    const message = partyCount?.message ?? staticCase(field.rules?.mandatory)?.message;
    faults.push(
      problem('PARTY_COUNT', `has ${parties(found.length)}, and needs at least ${least}.`, message),
    );
  }
  if (partyCount?.maxValue && found.length > partyCount.maxValue) {
    faults.push(
      problem(
        'PARTY_COUNT',
        `has ${parties(found.length)}, and may have at most ${partyCount.maxValue}.`,
        partyCount.message,
      ),
    );
  }

  const open = directOnly
    ? 100 - totalHeld(tiesInto(structure).get(structure.clientId) ?? [])
    : unexplainedShare(structure);
  if (addAllParties && threshold > 0 && open >= threshold) {
    faults.push(
      problem(
        'UNEXPLAINED_OWNERSHIP',
        `needs every owner of ${threshold}% or more, and ${open}% of the client is not explained.`,
        addAllParties.message,
      ),
    );
  }

  if (!asksForIdv(field.ownership)) return faults;
  const incomplete = found.map(missing).filter((each) => each.length > 0);
  const needed = idvAllParties ? found.length : (idvPartyCount?.minValue ?? found.length);
  const done = found.length - incomplete.length;
  if (done >= needed) return faults;
  const message = (idvAllParties ?? idvPartyCount ?? idvIsMandatory)?.message;
  return [
    ...faults,
    problem('IDV_INCOMPLETE', `has ${parties(done)} identified and verified, and needs ${needed}.`, message),
    ...incomplete.flat(),
  ];
}
