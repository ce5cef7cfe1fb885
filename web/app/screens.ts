import { campaignScreens } from '../campaigns/screens.ts';
import { changeRequestScreens } from '../change-requests/screens.ts';
import { clientScreens } from '../clients/screens.ts';
import { homeScreens } from '../home/screens.ts';
import { integrationScreens } from '../integration/screens.ts';
import { journeyBuilderScreens } from '../journey-builder/screens.ts';
import { journeyScreens } from '../journeys/screens.ts';
import { policyScreens } from '../policy/screens.ts';
import { referenceDataScreens } from '../reference-data/screens.ts';
import { reportScreens } from '../reports/screens.ts';
import { reviewScreens } from '../reviews/screens.ts';
import { riskModelScreens } from '../risk-models/screens.ts';
import { screeningScreens } from '../screening/screens.ts';
import { screeningSetupScreens } from '../screening-setup/screens.ts';
import { securityScreens } from '../security/screens.ts';
import type { Screen } from './screen.ts';

/** In the order of the menu. */
export const screens: Screen[] = [
  ...homeScreens,
  ...clientScreens,
  ...journeyScreens,
  ...screeningScreens,
  ...reviewScreens,
  ...campaignScreens,
  ...changeRequestScreens,
  ...reportScreens,
  ...policyScreens,
  ...referenceDataScreens,
  ...journeyBuilderScreens,
  ...riskModelScreens,
  ...screeningSetupScreens,
  ...integrationScreens,
  ...securityScreens,
];
