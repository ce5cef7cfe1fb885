import { once } from 'node:events';
import { createServer } from 'node:http';
import { completed, until } from './history-cases.js';

export function loadList(api) {
  return api('POST', '/api/v1/screening/lists/fictional', Buffer.from('name\nZorblat Munitions'));
}

export const screeningCases = {
  async 'batch-with-silent-adapter'({ api, temporal }) {
    const silent = createServer((_req, res) => res.end());
    await once(silent.listen(0, '127.0.0.1'), 'listening');
    const adapterConfiguration = { url: `http://127.0.0.1:${silent.address().port}`, timeoutSeconds: 1 };
    const providers = '/screeningcommand/api/v2/configuration/provider';
    await loadList(api);
    await api('POST', providers, { id: 'silent', adapterConfiguration });
    const { data } = await api('POST', '/screeningcommand/api/v2/batch', {
      entities: [{ searchCriteria: { fullName: 'Ada Example' } }],
    });
    const workflow = temporal.workflow.getHandle(`screeningBatch/${data.batchId}`);
    await until(async () => (await workflow.describe()).status.name === 'FAILED').finally(() =>
      silent.close(),
    );
    await api('DELETE', `${providers}/silent`);
    return workflow;
  },

  async 'ongoing-run'({ api, temporal, access }) {
    await api('POST', '/api/v1/screening/ongoing-runs');
    return completed(temporal, `ongoingScreening/${access.tenantId}`);
  },
};
