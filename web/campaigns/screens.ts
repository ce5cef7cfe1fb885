import { Megaphone } from 'lucide-react';
import type { Screen } from '../app/screen.ts';

export const campaignScreens: Screen[] = [
  {
    path: '/campaigns',
    load: () => import('./list.tsx'),
    permissions: ['JourneyAccess'],
    menu: { label: 'Campaigns', icon: Megaphone },
  },
  { path: '/campaigns/new', load: () => import('./new-campaign.tsx'), permissions: ['CampaignEdit'] },
  { path: '/campaigns/:campaignId', load: () => import('./page.tsx'), permissions: ['JourneyAccess'] },
];
