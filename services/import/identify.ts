import type { Vault } from '../../adapters/vault.ts';
import {
  findByAlternateIds,
  findFingerprints,
  findSightings,
  type Known,
  type Sighting,
} from '../../db/imports.ts';
import { groupBy } from '../../domain/collections.ts';
import type { FileRow, Import } from '../../domain/import/import.ts';
import type { ReadRow } from '../../domain/import/row.ts';
import type { Context } from '../context.ts';

export interface Candidate extends FileRow, ReadRow, Sighting {
  /** The entities that have its alternate id. */
  known: Known[];
  /** It has no alternate id, and an earlier import made an entity of the same values. */
  imported: boolean;
}

/** Who these rows are, and which of them the file has named before, in three queries. */
export async function identify(
  { db, caller }: Context,
  vault: Vault,
  job: Import,
  rows: readonly (FileRow & ReadRow)[],
): Promise<{ candidates: Candidate[]; seen: Map<string, Sighting> }> {
  const digest = (purpose: string, text: string): string =>
    vault.digest(purpose, `${caller.tenantId} ${job.type} ${text}`).slice(0, 24);
  const keyed = rows.map((row) => {
    const fingerprint = digest('imported row', row.content);
    return {
      ...row,
      fingerprint,
      key: row.alternateId ? digest('imported id', row.alternateId) : fingerprint,
    };
  });
  const ids = keyed.flatMap(({ alternateId }) => alternateId ?? []);
  const unnamed = keyed.flatMap(({ alternateId, fingerprint }) => (alternateId ? [] : fingerprint));
  const known = groupBy(await findByAlternateIds(db, caller, ids), ({ alternateId }) => alternateId);
  const imported = new Set(await findFingerprints(db, caller, unnamed));
  const sightings = await findSightings(
    db,
    job.id,
    keyed.map(({ key }) => key),
  );
  return {
    seen: new Map(sightings.map((sighting) => [sighting.key, sighting])),
    candidates: keyed.map((row) => ({
      ...row,
      known: known.get(row.alternateId ?? null) ?? [],
      imported: imported.has(row.key),
    })),
  };
}
