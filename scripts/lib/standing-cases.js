import { completed, launchOnboarding } from './history-cases.js';

export const standingCases = {
  async 'book-reassessed'({ api, temporal, access }) {
    await launchOnboarding(api);
    await api('POST', '/api/v1/standing/reassess');
    return completed(temporal, `reassessBook/${access.tenantId}`);
  },

  async 'campaign-completed'({ api, temporal }) {
    const file = Buffer.from('Legal Entity Name\nExample Anvils\nExample Bellows\n');
    const imported = (await api('POST', '/api/v1/imports?type=Company', file)).data;
    await completed(temporal, `clientImport/${imported.id}`);
    const filter = { kinds: ['MissingDocument'], standings: ['NotOnboarded'] };
    const { data } = await api('POST', '/api/v1/campaigns', { name: 'Example', filter, perHour: 400 });
    return completed(temporal, `runCampaign/${data.id}`);
  },
};
