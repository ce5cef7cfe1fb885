import { eventually } from '../support/anteroom.ts';
import { callsOf, callTask, firmService, postAnswer, whenResult } from '../support/calls.ts';
import { createEntity, launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { downloadLink, pdf, readDocument } from '../support/documents.ts';
import { holds, newIndividual } from '../support/ownership.ts';

let api: Client;
beforeAll(async () => void (api = await newTenant()));

const check = (name = 'sandbox') => callTask('Identity', { service: name }, 'identityCheck');
const follow = (link: string, outcome: string) =>
  fetch(link, { method: 'POST', body: new URLSearchParams({ outcome }) });

async function companyOwnedBy(owners: Record<string, number>, tasks: object[]) {
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [manual('Start'), ...tasks])]),
  );
  for (const [firstName, share] of Object.entries(owners))
    await holds(api, await newIndividual(api, firstName), share, journey.entityId, { journeyId: journey.id });
  await journey.complete('Start');
  return journey;
}

test('each person whom policy requires is checked, and the worst outcome counts', async () => {
  const journey = await companyOwnedBy({ Ada: 60, Later: 30, Fail: 10 }, [
    check(),
    manual('Look', whenResult('Identity.outcome', 'notEqual', 'passed')),
  ]);
  const calls = await eventually(async () => {
    const all = await callsOf(api, journey);
    return all.length > 0 && all.every(({ status }) => status !== 'Sending') && all;
  });
  const byName = Object.fromEntries((calls as any[]).map((call) => [call.entityName, call]));
  expect(byName).toEqual({
    'Ada Example': expect.objectContaining({ outcome: 'passed', link: null }),
    'Later Example': expect.objectContaining({
      status: 'Waiting',
      link: expect.stringContaining('/sandbox/'),
    }),
  });
  const { entityId, documentIds } = byName['Ada Example'];
  expect(await readDocument(api, documentIds[0])).toMatchObject({ entityId, journeyId: journey.id });
  expect(await (await fetch(await downloadLink(api, documentIds[0]))).text()).toContain('passed');
  expect((await journey.task('Identity')).status).toBe('In Progress');

  expect((await follow(byName['Later Example'].link, 'refer')).status).toBe(200);
  await journey.taskReaches('Look', 'In Progress');
  expect((await journey.task('Identity')).result.outcome).toBe('refer');
});

test('a failed check that the schema leads nowhere stops the journey', async () => {
  const person = await newIndividual(api, 'Fail', { country: 'Ireland' }, { targetEntity: 'Client' });
  const journey = await launch(
    api,
    person,
    await publishJourney(api, [stage('Only', [check(), service('verifyEntity')])]),
  );
  await journey.taskReaches('Identity', 'Error');
  expect((await journey.task('Identity')).errorMessage).toContain('"failed" leads nowhere');
});

test('an owner who is added later holds up verification, and only that owner is then checked', async () => {
  const journey = await companyOwnedBy({ Ada: 60 }, [
    check(),
    manual('More'),
    service('verifyRelatedParties'),
    service('verifyEntity'),
  ]);
  await journey.taskReaches('More', 'In Progress');
  const hidden = await newIndividual(api, 'Bo', {}, { accessLayers: { geographic: ['Vault'] } });
  await holds(api, hidden, 40, journey.entityId, { journeyId: journey.id });
  await journey.complete('More');
  await journey.taskReaches('verifyRelatedParties', 'Error');
  expect((await journey.task('verifyRelatedParties')).errorMessage).toContain(
    `${hidden}: was added or changed after "Identity"`,
  );

  await journey.on('Identity', 'reopen', { comment: 'A new owner' });
  await journey.finish();
  expect((await callsOf(api, journey)).map(({ entityName }) => entityName)).toEqual([
    'Ada Example',
    'Bo Example',
  ]);
  const reader = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  expect(await callsOf(reader, journey)).toHaveLength(1);
});

test('an answer with another outcome or with bad evidence is refused whole, and the call goes on waiting', async () => {
  const provider = await firmService(api, () => ({
    status: 202,
    body: { link: 'https://id.example/start' },
  }));
  try {
    const journey = await companyOwnedBy({ Ada: 100 }, [check(provider.name), manual('Next')]);
    const { callbackUrl, fields } = await provider.call();
    expect(fields).toEqual({ firstName: 'Ada', lastName: 'Example', dateOfBirth: '1970-01-01' });
    const good = { fileName: 'report.pdf', content: pdf().toString('base64') };
    const refusal = async (answer: object) =>
      (await postAnswer(callbackUrl, { outcome: 'passed', ...answer })).text;
    expect(await refusal({ outcome: 'approved' })).toContain('of an identity check must be one of');
    expect(await refusal({ evidence: [good, { ...good, fileName: 'face.png' }] })).toContain('evidence[1]');
    expect(await refusal({ evidence: [{ ...good, content: 'data:,%%' }] })).toContain('is not Base64');

    for (const outcome of ['Passed', 'passed'])
      expect((await postAnswer(callbackUrl, { outcome, evidence: [good] })).status).toBe(202);
    await journey.taskReaches('Next', 'In Progress');
    const documents = await api.get(`/documentmanagementquery/api/documentmanagement/journey/${journey.id}`);
    expect(documents).toHaveLength(1);
  } finally {
    provider.stop();
  }
});
