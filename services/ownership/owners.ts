import { beneficialOwners, type BeneficialOwners } from '../../domain/ownership/owners.ts';
import type { Context } from '../context.ts';
import { loadStructure, namesOf } from './structure.ts';

export interface NamedOwners extends BeneficialOwners {
  names: ReadonlyMap<string, string>;
  hidden: ReadonlySet<string>;
}

/** Computed on the whole structure, whatever the caller may see: hiding a party must not hide an owner. */
export async function getBeneficialOwners(
  ctx: Context,
  entityId: string,
  threshold: number,
  journeyId?: string,
): Promise<NamedOwners> {
  const structure = await loadStructure(ctx, entityId, journeyId);
  const result = beneficialOwners(structure, threshold);
  const people = [...result.owners, ...result.possibleOwners];
  const mentioned = [...people, ...result.controllers, ...result.overHeld].map((each) => each.entityId);
  const onTheWay = [...people.flatMap(({ paths }) => paths), ...result.controllers].flatMap(
    ({ entityIds }) => entityIds,
  );
  return {
    ...result,
    hidden: structure.hidden,
    names: await namesOf(ctx, [...mentioned, ...onTheWay], journeyId),
  };
}
