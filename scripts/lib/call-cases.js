import { completed, launchOnboarding, until } from './history-cases.js';

async function startCall({ api }, name, properties) {
  const task = { name: 'Call', taskType: 'ServiceTask', serviceName: 'call', properties };
  const stages = [{ name: 'Only', processes: [{ name: 'Only', tasks: [task] }] }];
  const text = JSON.stringify({ kind: 'journeySchema', name, type: name, stages });
  await api('POST', '/api/v1/configuration/apply', { files: [{ path: 'call.yaml', text }] });
  const { journeyId } = await launchOnboarding(api, name);
  const { id } = await until(async () => (await api('GET', `/api/v1/journeys/${journeyId}/calls`)).data[0]);
  return `serviceCall/${id}`;
}

export const callCases = {
  async 'call-answered'(dev) {
    return completed(dev.temporal, await startCall(dev, 'Answered', { service: 'sandbox' }));
  },

  async 'call-repeated'(dev) {
    await dev.api('POST', '/api/v1/services', {
      name: 'down',
      url: 'http://127.0.0.1:1',
      secret: 'a fictional secret',
    });
    return completed(
      dev.temporal,
      await startCall(dev, 'Repeated', { service: 'down', timeoutSeconds: '3' }),
    );
  },

  async 'call-queued'(dev) {
    await dev.api('POST', '/api/v1/services', {
      name: 'idle',
      taskQueue: 'unpolled',
      secret: 'a fictional secret',
    });
    return completed(dev.temporal, await startCall(dev, 'Queued', { service: 'idle', timeoutSeconds: '2' }));
  },
};
