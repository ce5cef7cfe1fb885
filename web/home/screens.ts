import { House, ListChecks } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const homeScreens: Screen[] = [
  { path: '/', load: () => import('./page.tsx'), menu: { label: 'Home', icon: House } },
  {
    path: '/tasks',
    load: () => import('./tasks-page.tsx'),
    permissions: ['JourneyAccess'],
    menu: { label: 'Tasks', icon: ListChecks },
  },
];
