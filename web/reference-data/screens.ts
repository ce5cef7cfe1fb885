import { Library } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const BASE = '/configuration/reference-data';
const VERSION = ':id/:versionNumber?/:tab?';
const permissions = ['LookupAccess'];

export const referenceDataScreens: Screen[] = [
  {
    path: `${BASE}/:tab?`,
    load: () => import('./list-page.tsx'),
    permissions: [...permissions, 'PolicyConfigurationAccess'],
    menu: { label: 'Reference data', icon: Library, heading: 'Configuration', to: BASE },
  },
  { path: `${BASE}/lookups/${VERSION}`, load: () => import('./lookup-page.tsx'), permissions },
  { path: `${BASE}/linked-lookups/${VERSION}`, load: () => import('./link-page.tsx'), permissions },
];
