export interface AccessLayers {
  geographic: string[];
  businessRelated: string[];
}

export const defaultLayers: AccessLayers = { geographic: ['Global'], businessRelated: ['Enterprise'] };

export const noLayers: AccessLayers = { geographic: [], businessRelated: [] };

/** A record with no layer of one kind could be seen by nobody, so an empty list takes the fallback. */
export function completeLayers(given: Partial<AccessLayers> = {}, fallback = defaultLayers): AccessLayers {
  return {
    geographic: given.geographic?.length ? given.geographic : fallback.geographic,
    businessRelated: given.businessRelated?.length ? given.businessRelated : fallback.businessRelated,
  };
}

/** The layers of `wanted` that are not `held`. Null stands for every layer. */
export function layersLacking(held: AccessLayers | null, wanted: AccessLayers): string[] {
  if (held === null) return [];
  return [
    ...wanted.geographic.filter((layer) => !held.geographic.includes(layer)),
    ...wanted.businessRelated.filter((layer) => !held.businessRelated.includes(layer)),
  ];
}

/** Null stands for every layer, on either side. */
export function holdsAll(held: AccessLayers | null, wanted: AccessLayers | null): boolean {
  return held === null || (wanted !== null && layersLacking(held, wanted).length === 0);
}

/** Null stands for every layer. */
export function layersInCommon(a: AccessLayers | null, b: AccessLayers | null): AccessLayers | null {
  if (a === null || b === null) return a ?? b;
  const common = (kind: keyof AccessLayers): string[] => a[kind].filter((layer) => b[kind].includes(layer));
  return { geographic: common('geographic'), businessRelated: common('businessRelated') };
}

/** The layers that one of the two has and the other lacks. */
export function layersChanged(before: AccessLayers, after: AccessLayers): AccessLayers {
  const changed = (kind: keyof AccessLayers): string[] =>
    [...before[kind], ...after[kind]].filter(
      (layer) => before[kind].includes(layer) !== after[kind].includes(layer),
    );
  return { geographic: changed('geographic'), businessRelated: changed('businessRelated') };
}

/** Whether someone who holds these layers may see a record in those. `visible` says the same in SQL. */
export function admits(held: AccessLayers | null, record: AccessLayers): boolean {
  return (
    held === null ||
    (['geographic', 'businessRelated'] as const).every((kind) =>
      record[kind].some((layer) => held[kind].includes(layer)),
    )
  );
}
