import type { Area } from '../plug-ins.ts';
import { enrolInAutomaticCampaigns, runCampaignSteps } from './run.ts';

export { changeCampaign, createCampaign, previewCampaign } from './change.ts';
export { getCampaign, listCampaignClients, listCampaigns } from './read.ts';

/** Journeys that are launched to close gaps. */
export const campaignsArea: Area = {
  name: 'campaigns',
  hooks: { onGapsChanged: enrolInAutomaticCampaigns },
  jobs: [runCampaignSteps],
};
