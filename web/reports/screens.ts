import { Table2 } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const permissions = ['ReportingAccess'];

export const reportScreens: Screen[] = [
  {
    path: '/reports/:tab?',
    load: () => import('./page.tsx'),
    permissions,
    menu: { label: 'Reports', icon: Table2, to: '/reports' },
  },
  { path: '/reports/queries/:queryId', load: () => import('./query-page.tsx'), permissions },
];
