// The starter configuration's own onboarding of a company, beside bare Temporal with as many updates and activities.
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { connectApi } from '../build/cli/api-client.js';
import { journeyWorkflowId } from '../build/domain/journeys/protocol.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { create, launch, LISTED, loadList, upload } from './calls.js';
import { properties } from './short-journey.js';
import { inParallel, median, timed } from './support.js';

const AT_ONCE = 16;
const IN_A_ROUND = 32;
const ROUNDS = 5;
const WARMING_ROUNDS = 2;
/** Five tasks and the approval's outcome; six service tasks, and a batch's search and its report. */
const [UPDATES, ACTIVITIES] = [6, 8];

/** An owner of all the shares, with a passport, and a director. */
async function addParties(api, { entityId, journeyId }, number) {
  const person = (firstName) =>
    create(
      api,
      'Individual',
      { firstName, lastName: `Example ${number}`, dateOfBirth: '1970-01-01', country: 'France' },
      { targetEntity: 'Related Party' },
    );
  const tie = (more) =>
    api('POST', '/associationcommand/api/association', { targetId: entityId, journeyId, ...more });
  const owner = await person('Ada');
  await tie({ sourceId: owner, type: 'Shareholder', ownershipPercentage: 100 });
  await tie({ sourceId: await person('Bo'), type: 'Director' });
  await upload(api, owner, journeyId, 'Passport');
}

async function ruleOutMatches(api, { journeyId }) {
  const { id } = (await api('GET', `/screeningquery/api/v3/batch/journey/${journeyId}`)).data;
  const decisions = (await api('GET', `/screeningquery/api/v3/batch/${id}/entity`)).data.map((entity) => ({
    entityId: entity.id,
    matches: entity.matches.map((match) => ({ matchId: match.id, status: 'No Match', reason: 'A namesake' })),
  }));
  await api('PUT', `/screeningcommand/api/v2/batch/${id}/matches`, decisions);
}

/** From creating the company to reading that its journey is done. Every tenth has a hit to rule out. */
async function onboard({ api, approver, temporal }, number) {
  const legalEntityName = number % 10 === 0 ? LISTED : `Example Anvils ${number} Ltd`;
  const entityId = await create(api, 'Company', {
    ...{ legalEntityName, country: 'France', dateOfIncorporation: '2021-12-31' },
    ...{ category: 'Corporation', companyType: 'Private Company' },
  });
  const { journeyId, entityDraftId } = await launch(api, entityId, 'Client Onboarding');
  const [path, ids] = [`/api/journey-instance/${journeyId}`, { entityId, journeyId }];
  const read = async () => (await api('GET', `/journeyquery${path}`)).data;
  const readTasks = async () =>
    (await read()).stages.flatMap(({ processes }) => processes.flatMap(({ tasks }) => tasks));
  const taskIds = new Map((await readTasks()).map(({ name, id }) => [name, id]));
  const complete = (name, by = api) =>
    by('PUT', `/journeycommand${path}/task/complete?taskId=${taskIds.get(name)}`);
  async function nextTask() {
    for (const until = Date.now() + 120_000; Date.now() < until; await pause(250)) {
      const task = (await readTasks()).find(
        ({ status, taskType }) => status === 'In Progress' && taskType !== 'ServiceTask',
      );
      if (task) return task.name;
    }
    throw new Error(`The journey ${journeyId} is stuck.`);
  }

  await complete('Basic Details');
  const details = { properties: properties({ natureOfBusiness: 'Fictional anvils' }) };
  await api('PUT', `/entitydatacommand/api/v2/entity/${entityId}/draft/${entityDraftId}`, details);
  await complete('Business Details');
  await addParties(api, ids, number);
  await complete('Related Parties');
  await upload(api, entityId, journeyId, 'Certificate of Incorporation');
  await complete('Documents');
  if ((await nextTask()) === 'Resolve Matches') {
    await ruleOutMatches(api, ids);
    await complete('Resolve Matches');
    await nextTask();
  } else if (legalEntityName === LISTED) throw new Error('A listed company had no hit.');
  await approver('PUT', `/journeycommand${path}/task/${taskIds.get('Compliance Approval')}/reviewOutcome`, {
    outcome: 'Approve',
  });
  await complete('Compliance Approval', approver);
  await temporal.workflow.getHandle(journeyWorkflowId(journeyId)).result();
  const { status } = await read();
  if (status !== 'Done') throw new Error(`A journey ended as ${status}.`);
}

async function wholeBare(temporal) {
  const options = { taskQueue: 'bare', workflowId: randomUUID(), args: [UPDATES, ACTIVITIES] };
  const workflow = await temporal.workflow.start('bare', options);
  for (let at = 0; at < UPDATES; at++) await workflow.executeUpdate('command');
  await workflow.result();
}

await withCluster({}, async ({ api, access, db, temporal, temporalAddress }) => {
  const worker = fork(new URL('bare-worker.js', import.meta.url), [temporalAddress]);
  try {
    await Promise.all([once(worker, 'message'), loadList(api)]);
    const second = await api('POST', '/api/v1/clients', { name: 'Approver', scopes: ['fenx.all'] });
    const callers = { api, temporal, approver: await connectApi({ ...access, ...second.data }) };
    let count = 0;
    const next = () => onboard(callers, count++);
    const rateOf = async (work) =>
      (IN_A_ROUND / (await timed(() => inParallel(IN_A_ROUND, AT_ONCE, work)))) * 1_000;

    const size = async () =>
      (await db.query('select sum(pg_total_relation_size(relid))::float as bytes from pg_stat_user_tables'))
        .rows[0].bytes;
    const before = await size();
    const rounds = [];
    for (let round = -WARMING_ROUNDS; round < ROUNDS; round++) {
      const [ours, bare] = [await rateOf(next), await rateOf(() => wholeBare(temporal))];
      if (round >= 0) rounds.push({ ours, bare, share: ours / bare });
    }
    const { ours, bare, share } = rounds.sort((a, b) => a.share - b.share)[ROUNDS >> 1];
    console.log(
      `       ${ours.toFixed(1)} onboardings a second, ${share.toFixed(2)} of bare Temporal's ${bare.toFixed(1)}`,
    );

    const times = [];
    for (let n = 0; n < 11; n++) times.push(await timed(next));
    console.log(`       one alone takes ${(median(times) / 1_000).toFixed(1)} s`);
    const [{ events }] = (
      await db.query('select count(*)::int as events from events where entity_id is not null')
    ).rows;
    console.log(
      `       each leaves ${(events / count).toFixed(0)} events and ${(((await size()) - before) / count / 1e3).toFixed(0)} kB in PostgreSQL`,
    );
  } finally {
    worker.kill('SIGKILL');
  }
});
