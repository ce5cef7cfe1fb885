import type { AccessScope } from '../domain/access/caller.ts';
import type { Condition } from './types/query.ts';

/** The one predicate behind every read: the tenant's rows of `table`, in layers that the caller holds. */
export function visible(table: string, { tenantId, layers }: AccessScope): Condition {
  return (query) => {
    void query.where(`${table}.tenantId`, tenantId);
    if (layers === null) return;
    for (const kind of ['geographic', 'businessRelated'] as const) {
      void query.whereRaw(`jsonb_exists_any(?? -> '${kind}', ?::text[])`, [
        `${table}.accessLayers`,
        layers[kind],
      ]);
    }
  };
}
