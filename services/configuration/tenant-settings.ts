import { getTenant, insertTenant, updateTenant } from '../../db/tenants.ts';
import type { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import { invalid } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context } from '../context.ts';
import { configure } from './store.ts';

/** Stores the caller's tenant, with no settings or configuration yet. */
export async function addTenant({ db, caller: { tenantId }, record }: Change, name: string): Promise<void> {
  if (!(await insertTenant(db, tenantId, name)))
    throw invalid('name', 'NAME_TAKEN', `a tenant named ${quote(name)} exists.`, name);
  record({ type: 'tenant:created', resourceType: 'Tenant', resourceId: tenantId, after: { name } });
}

export async function getSettings({ db, caller }: Context): Promise<TenantSettings> {
  return (await getTenant(db, caller.tenantId)).settings;
}

/** Named settings change, and the others stay. */
export async function saveSettings(ctx: Context, changes: TenantSettings): Promise<TenantSettings> {
  return configure(ctx, async ({ db, caller: { tenantId }, record }, before) => {
    const settings = { ...before, ...changes };
    await updateTenant(db, tenantId, { settings });
    record({
      type: 'tenant:settingschanged',
      resourceType: 'Tenant',
      resourceId: tenantId,
      before,
      after: settings,
    });
    return settings;
  });
}
