import { Gauge } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

const BASE = '/configuration/risk';
const VERSION = ':id/:versionNumber?/:tab?';
const permissions = ['RiskConfigurationAccess'];

export const riskModelScreens: Screen[] = [
  {
    path: `${BASE}/:tab?`,
    load: () => import('./list-page.tsx'),
    permissions,
    menu: { label: 'Risk', icon: Gauge, heading: 'Configuration', to: BASE },
  },
  { path: `${BASE}/models/${VERSION}`, load: () => import('./model-page.tsx'), permissions },
  { path: `${BASE}/scores/${VERSION}`, load: () => import('./scores-page.tsx'), permissions },
  { path: `${BASE}/thresholds/${VERSION}`, load: () => import('./thresholds-page.tsx'), permissions },
];
