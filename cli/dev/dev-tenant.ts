import { join } from 'node:path';
import { findClient } from '../../db/clients.ts';
import { findTenantByName } from '../../db/tenants.ts';
import { isGuid } from '../../domain/scalars.ts';
import { hashSecret } from '../../services/access/index.ts';
import { systemContext, type Platform } from '../../services/context.ts';
import { createAdministrator, createTenant, type TenantAccess } from '../../services/installation/index.ts';
import { readFields, writePrivate } from '../embedded/files.ts';

export const TENANT_NAME = 'Development';

/**
 * The tenant of a data folder. The database holds only the hash of its secret, so the secret is kept in the
 * folder; if it was lost, or the client revoked, the tenant gets a new client.
 */
export async function ensureDevTenant(
  platform: Platform,
  dataDir: string,
): Promise<TenantAccess & { isNew: boolean }> {
  const file = join(dataDir, 'tenant.json');
  const kept = (await readFields(file)) as Partial<TenantAccess>;
  const client =
    kept.clientId && isGuid(kept.clientId) ? await findClient(platform.db, kept.clientId) : undefined;
  if (client && kept.clientSecret && client.secretHash.equals(hashSecret(kept.clientSecret))) {
    return { tenantId: client.tenantId, clientId: client.id, clientSecret: kept.clientSecret, isNew: false };
  }
  const tenant = await findTenantByName(platform.db, TENANT_NAME);
  const access = tenant
    ? await createAdministrator(systemContext(platform, tenant.id))
    : await createTenant(platform, TENANT_NAME);
  await writePrivate(file, JSON.stringify(access));
  return { ...access, isNew: !tenant };
}
