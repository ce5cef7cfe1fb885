import { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import { named } from '../../domain/shapes/schema.ts';
import { getSettings, saveSettings } from '../../services/configuration/index.ts';
import { route } from '../http/route.ts';

const Settings = named('TenantSettings', TenantSettings);

export const settingsRoutes = [
  route({
    method: 'get',
    path: '/api/v1/settings',
    summary: "Get the tenant's settings",
    permission: 'SecurityConfigurationAccess',
    status: 200,
    response: Settings,
    handle: (ctx) => getSettings(ctx),
  }),
  route({
    method: 'put',
    path: '/api/v1/settings',
    summary: "Change the tenant's settings",
    permission: 'SecurityConfigurationEdit',
    body: Settings,
    status: 202,
    response: Settings,
    handle: (ctx, { body }) => saveSettings(ctx, body),
  }),
];
