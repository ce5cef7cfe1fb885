import type { ReferenceData } from './form.ts';
import type { PolicyEntry } from './rulebook.ts';

/** A requirement, in the policy's words alone. */
export interface Located {
  datakey: string;
  name: string;
  jurisdiction: string;
  category?: string;
}

export function locatedAt({ field: { datakey, name, category }, jurisdiction }: PolicyEntry): Located {
  return { datakey, name, jurisdiction, category };
}

/** `addresses.row7.city` gives `addresses.city`. Any of the three may hold dots, so the path is not split. */
export function locate(
  path: string,
  entries: readonly PolicyEntry[],
  data: ReferenceData,
): Located | undefined {
  const exact = entries.find(({ field }) => field.datakey === path);
  if (exact) return locatedAt(exact);
  for (const entry of entries) {
    const { datakey, name, dataGroup } = entry.field;
    if (!dataGroup || !path.startsWith(`${datakey}.`)) continue;
    const inner = data.dataGroup(dataGroup)?.fields.find((each) => path.endsWith(`.${each.datakey}`));
    if (inner)
      return { ...locatedAt(entry), datakey: `${datakey}.${inner.datakey}`, name: `${name}: ${inner.name}` };
  }
  return undefined;
}
