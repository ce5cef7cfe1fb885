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

  async 'pass-of-two-pages'({ api, temporal, access }) {
    const names = Array.from({ length: 1_001 }, (_, n) => `Example Larch ${n}`);
    const coverage = async () => (await api('GET', '/api/v1/screening/coverage')).data;
    const workflowId = `ongoingScreening/${access.tenantId}`;
    await loadList(api);
    await api(
      'POST',
      '/api/v1/imports?type=Company',
      Buffer.from(['Legal Entity Name', ...names].join('\n')),
    );
    await until(async () => (await coverage()).covered >= names.length);
    await completed(temporal, workflowId);
    await api('POST', '/api/v1/screening/lists/further', Buffer.from('name\nQuillfeather Trading'));
    await until(async () => (await coverage()).covered >= names.length);
    return completed(temporal, workflowId);
  },

  async 'ongoing-run'({ api, temporal, access }) {
    await api('POST', '/api/v1/screening/ongoing-runs');
    return completed(temporal, `ongoingScreening/${access.tenantId}`);
  },
};
