import { mapValues } from '../collections.ts';
import type { Sources } from '../conditions/facts.ts';
import { differences } from './merge.ts';
import type { Properties } from './properties.ts';

export function changedFieldsOf(base: Properties, properties: Properties): Sources['changedFields'] {
  const changed = differences(base, properties).after;
  return { ...mapValues(changed, (value) => value ?? undefined), changedFields: Object.keys(changed) };
}
