// One company with two owners and three documents, from request to decision: as an application, and call by call.
import { journeyWorkflowId } from '../build/domain/journeys/protocol.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { create, FILE, launch, loadList, upload } from './calls.js';
import { check, median, timed } from './support.js';

const TYPE = 'Straight-Through Onboarding';
const ROUNDS = 41;
const WARMING_ROUNDS = 5;
const SHARES = { Ada: 60, Bo: 40 };
const CERTIFICATE = 'Certificate of Incorporation';

const company = (number) => ({
  legalEntityName: `Example Anvils ${number} Ltd`,
  country: 'France',
  dateOfIncorporation: '2021-12-31',
  category: 'Corporation',
  companyType: 'Private Company',
});

const person = (firstName, number) => ({
  firstName,
  lastName: `Example ${number}`,
  dateOfBirth: '1970-01-01',
  country: 'France',
});

async function asApplication({ api }, number) {
  const owners = Object.keys(SHARES);
  const scan = (owner, documentType) => ({
    owner,
    documentType,
    fileName: 'example.txt',
    content: FILE.toString('base64'),
  });
  const { data } = await api('POST', '/api/v1/applications', {
    journeyType: TYPE,
    client: { type: 'Company', alternateId: `customer-${number}`, properties: company(number) },
    parties: owners.map((ref) => ({ ref, type: 'Individual', properties: person(ref, number) })),
    associations: owners.map((source) => ({
      source,
      target: 'client',
      type: 'Shareholder',
      ownershipPercentage: SHARES[source],
    })),
    documents: [scan('client', CERTIFICATE), ...owners.map((ref) => scan(ref, 'Passport'))],
  });
  const { outcome } = (await api('GET', `/api/v1/applications/${data.id}?wait=50`)).data;
  if (outcome !== 'Approved') throw new Error(`An application ended as ${outcome}.`);
}

/** With the fewest calls that there are. It learns of the end from Temporal, which is sooner than any caller could. */
async function callByCall({ api, temporal }, number) {
  const entityId = await create(api, 'Company', company(number));
  const { journeyId } = await launch(api, entityId, TYPE);
  for (const [name, ownershipPercentage] of Object.entries(SHARES)) {
    const sourceId = await create(api, 'Individual', person(name, number), { targetEntity: 'Related Party' });
    const tie = { sourceId, targetId: entityId, journeyId, type: 'Shareholder', ownershipPercentage };
    await api('POST', '/associationcommand/api/association', tie);
    await upload(api, sourceId, journeyId, 'Passport');
  }
  await upload(api, entityId, journeyId, CERTIFICATE);
  const path = `/api/journey-instance/${journeyId}`;
  const read = async () => (await api('GET', `/journeyquery${path}`)).data;
  const { id } = (await read()).stages[0].processes[0].tasks.find(({ name }) => name === 'Documents');
  await api('PUT', `/journeycommand${path}/task/complete?taskId=${id}`);
  await temporal.withDeadline(Date.now() + 60_000, () =>
    temporal.workflow.getHandle(journeyWorkflowId(journeyId)).result(),
  );
  const { status } = await read();
  if (status !== 'Done') throw new Error(`A journey ended as ${status}.`);
}

await withCluster({}, async (cluster) => {
  await loadList(cluster.api);
  const rounds = [];
  let count = 0;
  for (let round = -WARMING_ROUNDS; round < ROUNDS; round++) {
    const times = new Map();
    // Each goes first in turn, since what one client leaves to do in the background slows the next.
    for (const way of round % 2 ? [asApplication, callByCall] : [callByCall, asApplication])
      times.set(way, await timed(() => way(cluster, count++)));
    if (round >= 0) rounds.push(times);
  }
  const [one, many] = [asApplication, callByCall].map((way) => median(rounds.map((times) => times.get(way))));
  // Within each round, so that a busy spell slows both sides of a ratio.
  const ratio = median(rounds.map((times) => times.get(asApplication) / times.get(callByCall)));
  check(
    ratio < 1,
    `an application takes ${ratio.toFixed(2)} of the time call by call (medians: ${one.toFixed(0)} and ${many.toFixed(0)} ms)`,
  );
});
