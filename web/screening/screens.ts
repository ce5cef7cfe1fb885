import { ScanSearch } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const permissions = ['ScreeningAccess'];

export const screeningScreens: Screen[] = [
  {
    path: '/screening/:tab?',
    load: () => import('./page.tsx'),
    permissions,
    menu: { label: 'Screening', icon: ScanSearch, to: '/screening' },
  },
  { path: '/screening/batches/:batchId', load: () => import('./batch-page.tsx'), permissions },
];
