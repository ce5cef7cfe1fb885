import { callKindOf, serviceOf } from '../calls/settings.ts';
import { isDict, mapValues } from '../collections.ts';
import type { Contents, Kind } from '../configuration/kinds.ts';
import { graphOf } from '../journeys/plan.ts';
import type { JourneySchema } from '../journeys/schema.ts';
import { providersOfTask } from '../screening/task-providers.ts';
import { providersOfField } from '../providers.ts';
import { quote } from '../wording.ts';

/** A place where versioned configuration names something that has no versions. */
export interface Reference {
  to: 'service' | 'policy provider' | 'screening provider' | 'configuration set';
  key: string;
  /** Such as `the task "Open account"`. */
  from: string;
}

/** A configuration set's id means something only to its provider. */
export function setKey(providerId: string, setId: string): string {
  return `${providerId}/${setId}`;
}

function referencesOfSchema(schema: JourneySchema): Reference[] {
  return graphOf(schema).tasks.flatMap(({ definition }): Reference[] => {
    const from = `the task ${quote(definition.name)}`;
    if (callKindOf(definition)) return [{ to: 'service', key: serviceOf(definition), from }];
    return providersOfTask(definition).flatMap(({ providerId, configurationSetId: setId }): Reference[] => [
      { to: 'screening provider', key: providerId, from },
      ...(setId ? [{ to: 'configuration set', key: setKey(providerId, setId), from } as const] : []),
    ]);
  });
}

export function referencesIn(content: Contents[Kind]): Reference[] {
  if ('stages' in content) return referencesOfSchema(content);
  const fields = 'requirements' in content ? content.requirements : 'fields' in content ? content.fields : [];
  return fields.flatMap((field) =>
    providersOfField(field).map((key) => ({
      to: 'policy provider',
      key,
      from: `the field ${quote(field.name)}`,
    })),
  );
}

/** The document with each `configurationSetId` in `ids` replaced. */
export function withSetIds(value: unknown, ids: ReadonlyMap<unknown, string>): unknown {
  if (Array.isArray(value)) return value.map((item) => withSetIds(item, ids));
  if (!isDict(value)) return value;
  return mapValues(value, (member, key) =>
    key === 'configurationSetId' ? (ids.get(member) ?? member) : withSetIds(member, ids),
  );
}
