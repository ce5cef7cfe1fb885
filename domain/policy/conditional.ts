import { own } from '../collections.ts';
import { entityTypes, type EntityType, type Properties } from '../entities/properties.ts';
import type { Field } from './field.ts';
import type { PolicyVersion, Target } from './policy.ts';
import { select } from './rulebook.ts';
import type { Case } from './rules.ts';

/** Whether the data decides if the field is asked for, what its value is, or which rules it has. */
export function isConditional({ conditions, conditionalValues, rules }: Field): boolean {
  const cases: Case[] = Object.values(rules ?? {}).flat();
  return Boolean(conditions?.length) || Boolean(conditionalValues?.length) || cases.some(({ when }) => when);
}

/** For data that does not say whose it is: the types of entity that have a field for most of its datakeys. */
export function likelyEntityTypes(
  policies: readonly PolicyVersion[],
  properties: Properties,
  target?: Target,
): EntityType[] {
  const counts = entityTypes.map((entityType) => {
    const datakeys = select(policies, { types: ['Data'], entityType, target }).map(
      ({ field }) => field.datakey,
    );
    return new Set(datakeys.filter((datakey) => own(properties, datakey) !== undefined)).size;
  });
  return entityTypes.filter((_type, index) => counts[index] === Math.max(...counts));
}
