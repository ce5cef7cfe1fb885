import type { Screen } from '../app/screen.ts';

export const journeyScreens: Screen[] = [
  {
    path: '/journeys/:journeyId/tasks?/:taskId?',
    load: () => import('./page.tsx'),
    permissions: ['JourneyAccess'],
  },
];
