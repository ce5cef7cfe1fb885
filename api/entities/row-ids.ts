import { mapValues } from '../../domain/collections.ts';
import { isCollection, type Properties, type Value } from '../../domain/entities/properties.ts';
import { loadCatalog } from '../../services/configuration/index.ts';
import type { Context } from '../../services/context.ts';

function repeatsRowIds(value: Value): boolean {
  return (
    isCollection(value) &&
    Object.values(value.rows).some(({ id }) => id !== undefined && Object.hasOwn(value.rows, id))
  );
}

/** Fenergo's reference app leaves a row's id among the row's values. It is no value, unless the group has such a field. */
export async function withoutRowIds(ctx: Context, properties: Properties): Promise<Properties> {
  if (!Object.values(properties).some(repeatsRowIds)) return properties;
  const { dataGroup } = await loadCatalog(ctx);
  return mapValues(properties, (value) => {
    if (!isCollection(value)) return value;
    const fields = dataGroup.get(value.dataGroupId ?? '')?.content.fields;
    if (!fields || fields.some(({ datakey }) => datakey === 'id')) return value;
    const rows = mapValues(value.rows, (row) => {
      const { id, ...cells } = row;
      return id !== undefined && Object.hasOwn(value.rows, id) ? cells : row;
    });
    return { ...value, rows };
  });
}
