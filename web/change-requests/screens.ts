import { UserCheck } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const changeRequestScreens: Screen[] = [
  {
    path: '/change-requests',
    load: () => import('./page.tsx'),
    permissions: ['EntityDataAccessAndSearch'],
    menu: { label: 'Change requests', icon: UserCheck },
  },
];
