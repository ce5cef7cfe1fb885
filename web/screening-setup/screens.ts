import { ListChecks } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const permissions = ['ScreeningConfigurationAccess'];
const HOME = '/configuration/screening';

export const screeningSetupScreens: Screen[] = [
  {
    path: `${HOME}/:tab?`,
    load: () => import('./page.tsx'),
    permissions,
    menu: { label: 'Screening set-up', icon: ListChecks, heading: 'Configuration', to: HOME },
  },
  { path: `${HOME}/providers/:providerId`, load: () => import('./provider-page.tsx'), permissions },
  { path: `${HOME}/lists/:name`, load: () => import('./list-page.tsx'), permissions },
];
