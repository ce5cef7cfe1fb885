import { accessArea } from './access/index.ts';
import { applicationsArea } from './applications/index.ts';
import { auditArea } from './audit/index.ts';
import { bodsArea } from './bods/index.ts';
import { callsArea } from './calls/index.ts';
import { campaignsArea } from './campaigns/index.ts';
import { changeRequestsArea } from './change-requests/index.ts';
import { configurationArea } from './configuration/index.ts';
import { documentsArea } from './documents/index.ts';
import { entitiesArea } from './entities/index.ts';
import { externalDataArea } from './external-data/index.ts';
import { formsArea } from './forms/index.ts';
import { impactArea } from './impact/index.ts';
import { importArea } from './import/index.ts';
import { ingressArea } from './ingress/index.ts';
import { installationArea } from './installation/index.ts';
import { journeyUpgradesArea } from './journey-upgrades/index.ts';
import { journeysArea } from './journeys/index.ts';
import { listsArea } from './lists/index.ts';
import { notificationsArea } from './notifications/index.ts';
import { operationsArea } from './operations/index.ts';
import { ownershipArea } from './ownership/index.ts';
import { compose } from './plug-ins.ts';
import { policyArea } from './policy/index.ts';
import { productsArea } from './products/index.ts';
import { promotionArea } from './promotion/index.ts';
import { providersArea } from './providers/index.ts';
import { reportsArea } from './reports/index.ts';
import { reviewsArea } from './reviews/index.ts';
import { riskArea } from './risk/index.ts';
import { screeningArea } from './screening/index.ts';
import { searchArea } from './search/index.ts';
import { signOnArea } from './sign-on/index.ts';
import { standingArea } from './standing/index.ts';

/**
 * Every area. One may import only those before it, which the linter checks against this list. Hooks run,
 * and so take their locks, in this order too.
 */
export const plugIns = compose([
  configurationArea,
  accessArea,
  signOnArea,
  policyArea,
  providersArea,
  searchArea,
  entitiesArea,
  journeysArea,
  ownershipArea,
  documentsArea,
  productsArea,
  callsArea,
  listsArea,
  screeningArea,
  riskArea,
  reviewsArea,
  standingArea,
  campaignsArea,
  journeyUpgradesArea,
  impactArea,
  changeRequestsArea,
  externalDataArea,
  formsArea,
  bodsArea,
  importArea,
  applicationsArea,
  ingressArea,
  auditArea,
  notificationsArea,
  promotionArea,
  reportsArea,
  installationArea,
  operationsArea,
]);
