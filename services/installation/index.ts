import type { Area } from '../plug-ins.ts';

export { backUp } from './back-up.ts';
export { createAdministrator, createTenant, type TenantAccess } from './create-tenant.ts';
export { generationsOf, openInstalledVault, requireInstallation, ringOf, rotateKeys } from './key-ring.ts';
export {
  announceApi,
  closePlatform,
  connectDatabase,
  migrateDatabase,
  openPlatform,
  type PlatformSettings,
} from './platform.ts';
export { restore } from './restore.ts';

/** Connecting to an installation, its keys, its tenants and its backups. */
export const installationArea: Area = { name: 'installation' };
