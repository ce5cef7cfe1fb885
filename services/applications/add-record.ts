import { mapValues } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { screenedDatakeys } from '../../domain/screening/subject-of-entity.ts';
import { cluesIn } from '../../domain/search/duplicates.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change } from '../context.ts';
import { addEntity, saveValidValues, type NewEntity } from '../entities/index.ts';

/**
 * Creates the record of an applicant or a party, with only the values that say who it is: all that screening and
 * the search for duplicates read. A value that policy refuses is left out, and saving the draft reports it.
 */
export async function addRecord(change: Change, sent: NewEntity): Promise<string> {
  const identifying = new Set([
    ...screenedDatakeys(sent.type),
    ...cluesIn(sent.properties, await loadCatalog(change)).map(({ datakey }) => datakey),
  ]);
  return saveValidValues(
    change,
    'properties',
    mapValues(sent.properties, (value, datakey) => (identifying.has(datakey) ? value : undefined)),
    () => undefined,
    (properties) => addEntity(change, { ...sent, properties }),
  );
}

/** What a draft starts from. Some rules judge only new values, and the draft's policy can be stricter than the record's. */
export function withoutValues(entity: Entity, sent: Properties): Entity {
  return {
    ...entity,
    properties: mapValues(entity.properties, (value, datakey) =>
      Object.hasOwn(sent, datakey) ? undefined : value,
    ),
  };
}
