import { Route } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const journeyScreens: Screen[] = [
  {
    path: '/journeys',
    load: () => import('./list.tsx'),
    permissions: ['JourneyAccess'],
    menu: { label: 'Journeys', icon: Route },
  },
  {
    path: '/journeys/:journeyId/tasks?/:taskId?',
    load: () => import('./page.tsx'),
    permissions: ['JourneyAccess'],
  },
];
