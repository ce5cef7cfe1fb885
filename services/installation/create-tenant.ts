import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { readConfigurationFiles } from '../../adapters/configuration-folder.ts';
import { insertTenant } from '../../db/tenants.ts';
import { invalid } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import { Name, Shape } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { createClient, type Credentials } from '../access/index.ts';
import { applyFiles } from '../configuration/index.ts';
import { systemContext, type Context, type Core } from '../context.ts';
import { loadQueries } from '../reports/index.ts';
import { transact } from '../transact.ts';

const BASELINE = fileURLToPath(new URL('../../../baseline', import.meta.url));

export interface TenantAccess extends Credentials {
  tenantId: string;
}

/** A client with every scope, for whoever runs the installation. */
export async function createAdministrator(ctx: Context): Promise<TenantAccess> {
  const credentials = await createClient(ctx, { name: 'Administrator', scopes: ['fenx.all'] });
  return { tenantId: ctx.caller.tenantId, ...credentials };
}

/** The tenant, its baseline configuration and its first client, all or nothing. */
export async function createTenant(core: Core, givenName: string): Promise<TenantAccess> {
  const { name } = read(Shape({ name: Name }), { name: givenName }, { root: 'name' });
  const files = await readConfigurationFiles(BASELINE);
  const tenantId = randomUUID();
  return transact(systemContext(core, tenantId), async (change) => {
    if (!(await insertTenant(change.db, tenantId, name))) {
      throw invalid('name', 'NAME_TAKEN', `a tenant named ${quote(name)} exists.`, name);
    }
    change.record({ type: 'tenant:created', resourceType: 'Tenant', resourceId: tenantId, after: { name } });
    await applyFiles(change, files, { notes: 'The baseline: an example, not legal advice.' });
    await loadQueries(change, `${BASELINE}/reports`);
    return createAdministrator(change);
  });
}
