import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { anteroom, eventually } from '../support/anteroom.ts';
import { callsOf, callTask, firmService, postAnswer } from '../support/calls.ts';
import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  launch,
  manual,
  openDraft,
  publishJourney,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, downloadLink, QUERIES, supplyDocuments } from '../support/documents.ts';
import { ingest } from '../support/integration.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { account, addProduct } from '../support/products.ts';
import { runReport } from '../support/reporting.ts';
import { batchOfJourney, named, screen } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

const MARK = 'Vexillomar';
let api: Client;
const erase = (id: string, caller = api) => caller.call('POST', `/api/v1/entities/${id}/erasure`);
const command = (...args: string[]) => anteroom([...args, '--data-dir', process.env.TEST_STACK!]).ended;

beforeAll(async () => {
  api = await newTenant();
  await loadList(api, 'fictional', `name\n${MARK} Munitions`);
});

/** The tables in which a text stands. A watchlist is the list's own data, and not the client's. */
async function tablesWith(text: string) {
  const tables = await sql(
    `select tablename from pg_tables where schemaname = 'public' and tablename not like 'list%'`,
  );
  const found = [];
  for (const { tablename } of tables)
    if ((await sql(`select from ${tablename} t where t::text ilike $1 limit 1`, [`%${text}%`])).length > 0)
      found.push(tablename);
  return found.sort();
}

async function onboardedWithMarks(bystander: string) {
  const entityId = await createEntity(
    api,
    { ...company, country: 'France', legalEntityName: `${MARK} Munitions` },
    { alternateId: `${MARK}-1` },
  );
  const journey = await launch(api, entityId, 'Client Onboarding');
  await holds(api, bystander, 10, entityId, { journeyId: journey.id });
  await addProduct(api, journey, { ...account, purpose: MARK });
  await journey.complete('Basic Details');
  await journey.on('Basic Details', 'reopen', { comment: MARK });
  await api.put(`${journey.path}/pause`, { reason: MARK, comment: MARK });
  await api.put(`${journey.path}/unpause`);
  await journey.draft.save({ natureOfBusiness: MARK });
  for (const name of ['Basic Details', 'Business Details', 'Related Parties'])
    expect((await journey.complete(name)).status).toBe(202);
  const documentId = await addDocument(api, {
    entityId,
    journeyId: journey.id,
    fileName: `${MARK}.pdf`,
    friendlyName: MARK,
    properties: { holder: { value: MARK } },
  });
  await supplyDocuments(api, journey.id);
  const [requirement] = await api.get(`${QUERIES}/documentrequirement/${journey.id}`);
  await api.put(`/documentmanagementcommand/api/v2/documentrequirement/${requirement.id}`, {
    status: 'Waived',
    comment: MARK,
  });
  for (const name of ['Documents', 'Products']) expect((await journey.complete(name)).status).toBe(202);
  await journey.taskReaches('Resolve Matches', 'In Progress');
  await (await batchOfJourney(api, journey.id)).resolveAll('No Match', { comments: MARK });
  await journey.complete('Resolve Matches');
  await journey.taskReaches('Compliance Approval', 'In Progress');
  await journey.on('Compliance Approval', 'reviewOutcome', { outcome: 'Approve', message: MARK });
  expect(faultsOf(await erase(entityId))).toContain('entityId: OPEN_JOURNEY');
  await journey.complete('Compliance Approval');
  await journey.reaches('Done');
  return { entityId, documentId, journey };
}

test('nothing of a client is left in any table, document or report, and the audit chain still verifies', async () => {
  const { tenantId } = api.connection;
  const owner = await newIndividual(api, 'Orla');
  const { entityId, documentId, journey } = await onboardedWithMarks(owner);
  const payload = { properties: { dateOfIncorporation: { type: 'Single', value: MARK } } };
  await ingest(api, { eventType: 'externaldata', eventSubtype: 'updateentity', entityId, payload });
  const offboarding = await launch(api, entityId, 'Client Offboarding');
  await offboarding.finish();
  const cancelled = await launch(api, entityId);
  await api.put(`${cancelled.path}/abort`, { cancellationReason: MARK, comments: MARK });
  const draft = await openDraft(api, entityId);
  const report = await runReport(
    api,
    `SELECT legalentityname FROM entitydata WHERE legalentityname LIKE '${MARK} Munitions'`,
  );
  const links = [
    await downloadLink(api, documentId),
    (await api.get(`/reportsquery/api/v2/Report/${report.id}/result/download`)).url,
  ];
  const files = (
    await sql(
      `select file ->> 'id' as id from documents where id = $1 union select file ->> 'id' from reports where id = $2`,
      [documentId, report.id],
    )
  ).map(({ id }: any) => join(process.env.TEST_STACK!, 'documents', tenantId, id.slice(0, 2), id));
  expect(files.map(existsSync)).toEqual([true, true]);
  expect((await tablesWith(MARK)).length).toBeGreaterThanOrEqual(16);
  const eventsBefore = (await eventsOf(api, entityId)).length;

  await eventually(async () => (await erase(entityId)).data?.events);
  expect(await tablesWith(MARK)).toEqual([]);
  for (const link of links) expect((await fetch(link)).status).toBe(404);
  await eventually(() => !files.some(existsSync));

  expect(valuesOf(await entityOf(api, entityId))).toEqual({});
  expect(valuesOf(await entityOf(api, owner)).firstName).toBe('Orla');
  expect((await journey.read()).status).toBe('Done');
  expect(await (await batchOfJourney(api, journey.id)).matches()).not.toContainEqual(
    expect.objectContaining({ comments: MARK }),
  );
  expect(faultsOf(await draft.save({ natureOfBusiness: 'Again' }))).toEqual(['draftId: DRAFT_CLOSED']);
  expect((await api.get(`/api/v1/entities?name=${MARK}`)).items).toEqual([]);
  const events = await eventsOf(api, entityId);
  expect(events.length).toBeGreaterThan(eventsBefore);
  expect(events.filter(({ beforeValue, afterValue }) => beforeValue ?? afterValue)).toEqual([]);

  await eventually(
    async () =>
      (
        await sql(
          'select from unchained_events u join events v on v.id = u.event_id where v.tenant_id = $1',
          [tenantId],
        )
      ).length === 0,
  );
  const [verified] = JSON.parse(
    (await command('audit', 'verify', '--tenant', tenantId, '--json')).stdout,
  ).tenants;
  expect(verified).toMatchObject({ tampering: null, unchained: 0 });
  expect(verified.erased).toBeGreaterThan(20);
});

test('an owner is kept while what it owns needs it, and then leaves no trace in that trail', async () => {
  const [owner, owned] = [await newIndividual(api, 'Quintessa'), await newCompany(api, 'Example Owned Ltd')];
  await holds(api, owner, 37.125, owned);
  expect(faultsOf(await erase(owner))).toEqual(['entityId: STILL_A_PARTY']);
  await (await launch(api, owned, 'Client Offboarding')).finish();
  expect(JSON.stringify(await eventsOf(api, owned))).toContain('37.125');
  expect((await erase(owner)).status).toBe(202);
  expect(JSON.stringify(await eventsOf(api, owned))).not.toContain('37.125');
  expect(valuesOf(await entityOf(api, owned)).legalEntityName).toBe('Example Owned Ltd');
});

test('an open match is not erased, and writing is not enough to erase', async () => {
  const legalEntityId = await newCompany(api, 'Example Screened Ltd');
  expect((await erase(legalEntityId, await newClient(api, ['fenx.entitydata.write']))).status).toBe(403);
  await loadList(api, 'other', 'name\nExample Screened Ltd');
  await screen(api, [named('Example Screened Ltd', { legalEntityId })]);
  expect(faultsOf(await erase(legalEntityId))).toContain('entityId: OPEN_SCREENING');
});

test('the command erases only when told twice', async () => {
  const { stderr, code } = await command('erase', '00000000-0000-4000-8000-000000000000');
  expect([code, stderr]).toEqual([1, expect.stringContaining('--yes')]);
});

test('nothing is left of what a service was sent about a person, or said of them', async () => {
  const word = 'Quorvandel';
  const replies = [
    { status: 422, body: `${word} is unknown` },
    { status: 202, body: { link: `https://id.example/${word}` } },
  ];
  const provider = await firmService(api, () => replies.shift()!);
  try {
    const tasks = [manual('Start'), callTask('Identity', { service: provider.name }, 'identityCheck')];
    const journey = await launch(
      api,
      await createEntity(api),
      await publishJourney(api, [stage('Only', tasks)]),
    );
    const person = await newIndividual(api, word);
    await holds(api, person, 100, journey.entityId, { journeyId: journey.id });
    await journey.complete('Start');
    await journey.taskReaches('Identity', 'Error');
    await journey.on('Identity', 'reset', {});
    await eventually(async () => (await callsOf(api, journey))[0].link);
    await postAnswer(provider.received[1].callbackUrl, { outcome: 'passed', values: { reference: word } });
    await journey.reaches('Done');
    expect(await tablesWith(word)).toContain('service_calls');

    await eventually(async () => (await erase(person)).status === 202);
    expect(await tablesWith(word)).toEqual([]);
    expect(await callsOf(api, journey)).toMatchObject([{ status: 'Answered', attemptCount: 2 }]);
  } finally {
    provider.stop();
  }
});
