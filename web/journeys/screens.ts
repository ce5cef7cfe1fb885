import { Route } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const journeyScreens: Screen[] = [
  {
    path: '/journeys',
    load: () => import('./list.tsx'),
    permissions: ['JourneyAccess'],
    menu: { label: 'Journeys', icon: Route },
  },
  { path: '/journey-upgrades', load: () => import('./upgrade-list.tsx'), permissions: ['JourneyAccess'] },
  {
    path: '/journey-upgrades/:upgradeId',
    load: () => import('./upgrade-page.tsx'),
    permissions: ['JourneyAccess'],
  },
  {
    path: '/journeys/:journeyId/tasks?/:taskId?',
    load: () => import('./page.tsx'),
    permissions: ['JourneyAccess'],
  },
];
