import { Building2 } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const clientScreens: Screen[] = [
  {
    path: '/clients',
    load: () => import('./list.tsx'),
    permissions: ['EntityDataAccessAndSearch'],
    menu: { label: 'Clients', icon: Building2 },
  },
  { path: '/clients/new', load: () => import('./new-request.tsx'), permissions: ['EntityDataEdit'] },
  { path: '/clients/import', load: () => import('./import/page.tsx'), permissions: ['EntityDataEdit'] },
  {
    path: '/clients/import/:importId',
    load: () => import('./import/progress.tsx'),
    permissions: ['EntityDataEdit'],
  },
  {
    path: '/clients/:entityId/:tab?',
    load: () => import('./profile.tsx'),
    permissions: ['EntityDataAccessAndSearch'],
  },
];
