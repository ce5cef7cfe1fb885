import { eventType } from './kinds/event-type.ts';
import { externalDataProvider } from './kinds/external-data-provider.ts';
import { policyProvider } from './kinds/policy-provider.ts';
import { screeningProvider } from './kinds/screening-provider.ts';
import { service } from './kinds/service.ts';
import { screeningSettings, settings } from './kinds/settings.ts';
import { webhook } from './kinds/webhook.ts';

/**
 * In the order in which they are applied. The settings come last, so that a file cannot switch off a
 * second-person rule for the changes that come with it.
 */
export const resourceKinds = {
  screeningProvider,
  policyProvider,
  externalDataProvider,
  service,
  eventType,
  webhook,
  screeningSettings,
  settings,
};

export type ResourceKindName = keyof typeof resourceKinds;
export const resourceKindNames = Object.keys(resourceKinds) as ResourceKindName[];
