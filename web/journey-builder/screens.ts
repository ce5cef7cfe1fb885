import { Workflow } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const BASE = '/configuration/journeys';
const VERSION = ':id/:versionNumber?/:tab?';

export const journeyBuilderScreens: Screen[] = [
  {
    path: `${BASE}/:tab?`,
    load: () => import('./list-page.tsx'),
    permissions: ['JourneyBuilderAccess', 'ReviewConfigurationAccess'],
    menu: { label: 'Journey builder', icon: Workflow, heading: 'Configuration', to: BASE },
  },
  {
    path: `${BASE}/schemas/${VERSION}`,
    load: () => import('./schema-page.tsx'),
    permissions: ['JourneyBuilderAccess'],
  },
  {
    path: `${BASE}/review-rules/${VERSION}`,
    load: () => import('./review-rule-page.tsx'),
    permissions: ['ReviewConfigurationAccess'],
  },
];
