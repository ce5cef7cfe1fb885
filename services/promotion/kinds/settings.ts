import { TenantSettings } from '../../../domain/configuration/tenant-settings.ts';
import { Flag, Shape } from '../../../domain/shapes/schema.ts';
import { getSettings, saveSettings } from '../../configuration/index.ts';
import { changeScreeningSettings, getScreeningSettings } from '../../screening/index.ts';
import { resourceKind } from '../resource.ts';

export const settings = resourceKind({
  noun: 'tenant settings',
  folder: 'settings',
  schema: TenantSettings,
  permissions: { read: 'SecurityConfigurationAccess', edit: 'SecurityConfigurationEdit' },
  key: () => '',
  list: async (ctx) => [{ id: ctx.caller.tenantId, content: await getSettings(ctx), secrets: {} }],
  complete: (file, stored) => ({ ...stored, ...file }),
  async save(change, { content }) {
    await saveSettings(change, content);
    return [];
  },
});

export const screeningSettings = resourceKind({
  noun: 'screening settings',
  folder: 'settings',
  schema: Shape({ commentsMandatory: Flag }),
  permissions: { read: 'ScreeningConfigurationAccess', edit: 'ScreeningConfigurationEdit' },
  key: () => '',
  async list(ctx) {
    const { id, commentsMandatory } = await getScreeningSettings(ctx);
    return [{ id, content: { commentsMandatory }, secrets: {} }];
  },
  complete: (file) => file,
  async save(change, { content }) {
    await changeScreeningSettings(change, content.commentsMandatory);
    return [];
  },
});
