import type { Vault } from '../../adapters/vault.ts';
import type { StoredImport } from '../../db/imports.ts';
import type { Plan } from '../../domain/import/import.ts';

/** Of everything that an import keeps of its file. */
export const PURPOSE = 'client import';

export function sealPlan(vault: Vault, plan: Plan): Buffer {
  return vault.seal(PURPOSE, Buffer.from(JSON.stringify(plan)));
}

export function planOf(vault: Vault, { sealedPlan }: StoredImport): Plan {
  return JSON.parse(vault.open(PURPOSE, sealedPlan).toString()) as Plan;
}
