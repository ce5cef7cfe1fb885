import { getTenant, updateTenant } from '../../db/tenants.ts';
import type { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import type { Context } from '../context.ts';
import { configure } from './store.ts';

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
