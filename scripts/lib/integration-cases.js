import { completed, launchOnboarding, until } from './history-cases.js';

export const integrationCases = {
  async 'webhook-disabled'({ api, temporal, access }) {
    await api('PUT', '/api/v1/settings', { webhookRetrySeconds: 0.2 });
    const webhook = {
      url: `${access.baseUrl}/nowhere`,
      secret: 'fictional',
      enabled: true,
      eventTypes: ['eventingress:failed'],
    };
    const { webhookId } = await api('POST', '/webhooks/v1/webhooks', webhook);
    await api('POST', '/eventingress/v1/events', { eventType: 'externaldata', eventSubtype: 'updateentity' });
    await until(
      async () =>
        (await api('GET', `/webhooks/v1/webhooks/${webhookId}`)).webhook.status === 'SystemDisabled',
    );
    return completed(temporal, `webhookDelivery/${webhookId}`);
  },

  async 'external-search-failed'({ api, temporal, access }) {
    const providers = '/externaldatacommand/api/providersconfiguration';
    await api('PUT', `${providers}/customProvider/gleif`, {
      name: 'GLEIF',
      url: `${access.baseUrl}/nowhere`,
    });
    await api('PUT', `${providers}/provider/gleif/status`, true);
    const { journeyId } = await launchOnboarding(api);
    const { data } = await api('POST', '/externaldatacommand/api/search', { journeyId });
    return completed(temporal, `externalData/${data.id}`);
  },

  async 'report-completed'({ api, temporal }) {
    const { data: id } = await api('POST', '/reportscommand/api/v2/Report', {
      sqlQuery: 'SELECT * FROM team',
    });
    return completed(temporal, `report/${id}`);
  },

  async 'import-completed'({ api, temporal }) {
    const file = Buffer.from('Legal Entity Name,Country\nExample Anvils,IE\nExample Bellows,Atlantis\n');
    const { id } = (await api('POST', '/api/v1/imports?type=Company', file)).data;
    return completed(temporal, `clientImport/${id}`);
  },

  async 'events-processed'({ api, temporal, access }) {
    await api('POST', '/eventingress/v1/events', { eventType: 'externaldata', eventSubtype: 'updateentity' });
    return completed(temporal, `ingressEvents/${access.tenantId}`);
  },
};
