import { Cable } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const HOME = '/configuration/integration';

export const integrationScreens: Screen[] = [
  {
    path: `${HOME}/:tab?`,
    load: () => import('./page.tsx'),
    permissions: [
      'PolicyConfigurationEdit',
      'PolicyConfigurationApprove',
      'ExternalDataConfigurationEdit',
      'ServiceConfigurationEdit',
      'WebhookAccess',
      'EventIngressAccess',
      'SecurityConfigurationAccess',
    ],
    menu: { label: 'Integration', icon: Cable, heading: 'Configuration', to: HOME },
  },
  {
    path: `${HOME}/webhooks/:webhookId`,
    load: () => import('./webhook-page.tsx'),
    permissions: ['WebhookAccess'],
  },
  {
    path: `${HOME}/identification/:id/:versionNumber?/:tab?/:part?`,
    load: () => import('./identification/page.tsx'),
    permissions: ['PolicyConfigurationAccess'],
  },
];
