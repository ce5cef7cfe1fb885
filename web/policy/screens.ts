import { ScrollText } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const permissions = ['PolicyConfigurationAccess'];
const VERSION = ':id/:versionNumber?/:tab?/:part?';

export const policyScreens: Screen[] = [
  {
    path: '/configuration/policies/:tab?',
    load: () => import('./list-page.tsx'),
    permissions,
    menu: { label: 'Policies', icon: ScrollText, heading: 'Configuration', to: '/configuration/policies' },
  },
  {
    path: `/configuration/policies/:subject/${VERSION}`,
    load: () => import('./policy-page.tsx'),
    permissions,
  },
  {
    path: `/configuration/reference-data/data-groups/${VERSION}`,
    load: () => import('./data-group-page.tsx'),
    permissions,
  },
];
