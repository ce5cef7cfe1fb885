import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { readConfigurationFiles } from '../../adapters/configuration-folder.ts';
import { read } from '../../domain/shapes/read.ts';
import { Name, Shape } from '../../domain/shapes/schema.ts';
import { createClient, type Credentials } from '../access/index.ts';
import { addTenant, publishFiles } from '../configuration/index.ts';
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
    await addTenant(change, name);
    await publishFiles(change, files, 'The baseline: an example, not legal advice.');
    await loadQueries(change, `${BASELINE}/reports`);
    return createAdministrator(change);
  });
}
