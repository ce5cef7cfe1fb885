import { CalendarClock } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const reviewScreens: Screen[] = [
  {
    path: '/reviews',
    load: () => import('./page.tsx'),
    permissions: ['ReviewAccess'],
    menu: { label: 'Reviews', icon: CalendarClock },
  },
];
