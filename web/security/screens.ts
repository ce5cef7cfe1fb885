import { KeyRound } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const permissions = ['SecurityConfigurationAccess'];
const HOME = '/configuration/security';

export const securityScreens: Screen[] = [
  {
    path: `${HOME}/:tab?`,
    load: () => import('./page.tsx'),
    permissions,
    menu: { label: 'Security', icon: KeyRound, heading: 'Configuration', to: HOME },
  },
  { path: `${HOME}/teams/:id`, load: () => import('./team-page.tsx'), permissions },
];
