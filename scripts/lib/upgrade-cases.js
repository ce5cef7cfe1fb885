import { completed, launchOnboarding } from './history-cases.js';

const SCHEMAS = '/journeycommand/api/journey-schema';
const type = 'Upgraded';

/** Publishes a schema with these manual tasks or, given its id, its next version. */
async function publish(api, names, id) {
  const tasks = names.map((name) => ({ name, taskType: 'ManualTask' }));
  const stages = [{ name: 'Work', processes: [{ name: 'Checks', tasks }] }];
  const { data } = await api('POST', id ? `${SCHEMAS}/${id}` : SCHEMAS, { name: type, type, stages });
  const version = `${SCHEMAS}/${data.journeySchemaId}/version/${data.versionNumber}`;
  await api('PUT', `${version}/submit-for-approval`);
  await api('PUT', `${version}/sign`, { decision: 'Approve' });
  return data.journeySchemaId;
}

export const upgradeCases = {
  async 'journeys-upgraded'({ api, temporal }) {
    const id = await publish(api, ['Details']);
    await launchOnboarding(api, type);
    await publish(api, ['Details', 'Fraud Check'], id);
    const { data } = await api('POST', '/api/v1/journey-upgrades', { filter: { journeyType: type } });
    return completed(temporal, `upgradeJourneys/${data.id}`);
  },
};
