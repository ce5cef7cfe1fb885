import { openJson, sealJson, type Vault } from '../../adapters/vault.ts';
import type { StoredImport } from '../../db/imports.ts';
import type { Plan } from '../../domain/import/import.ts';

/** Of everything that an import keeps of its file. */
export const PURPOSE = 'client import';

export function sealPlan(vault: Vault, plan: Plan): Buffer {
  return sealJson(vault, PURPOSE, plan);
}

export function planOf(vault: Vault, { sealedPlan }: StoredImport): Plan {
  return openJson(vault, PURPOSE, sealedPlan) as Plan;
}
