import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/anteroom.ts';
import { company, createEntity, launch, openDraft } from '../support/cases.ts';
import { newTenant } from '../support/client.ts';
import { askTemporal, historyText } from '../support/temporal.ts';

const NAME = 'Zebedee Plantagenet-Fictional';

test("a client's name is nowhere in Temporal's history or the logs, while the case can be found and read", async () => {
  const api = await newTenant();
  const { connection } = api;
  const entityId = await createEntity(api, { legalEntityName: NAME });
  const journey = await launch(api, entityId);
  const headers = { 'X-CORRELATION-ID': NAME };

  // The name goes down every path that carries text: refusals, a conflict, a comment, a path, broken JSON.
  expect((await journey.complete('Basic Details', headers)).status).toBe(400);
  expect((await journey.draft.save({ country: NAME })).status).toBe(400);
  expect((await api.send('PUT', journey.draft.path, `{"data": ${NAME}`)).status).toBe(400);
  expect((await api.call('GET', `/entitydataquery/api/entity/${NAME}?name=${NAME}`)).status).toBe(400);
  await journey.draft.save({ ...company, legalEntityName: `${NAME} Ltd` });
  const rival = await openDraft(api, entityId);
  await rival.save({ legalEntityName: `${NAME} plc` });
  await rival.verify();
  expect((await journey.complete('Basic Details', headers)).status).toBe(202);
  await api.put(`${journey.path}/abort`, { cancellationReason: NAME, comments: NAME }, headers);

  const query = `TenantId='${connection.tenantId}' AND EntityId='${entityId}' AND JourneyType='Simple Onboarding' AND ExecutionStatus='Completed'`;
  const { execution } = await eventually(
    async () =>
      (await askTemporal(connection, `workflows?query=${encodeURIComponent(query)}`)).executions?.[0],
  );
  expect(execution.workflowId).toBe(`journey/${journey.id}`);

  const history = await historyText(connection, execution.workflowId);
  for (const readable of ['completeTask', 'cancelJourney', 'Basic Details', entityId])
    expect(history).toContain(readable);
  const logs = ['anteroom', 'temporal', 'postgres'].map((name) =>
    readFileSync(join(process.env.TEST_STACK!, `${name}.log`), 'utf8'),
  );
  expect(logs[0]).toContain('/journeycommand/api/journey-instance/:journeyId/abort');
  for (const text of [history, ...logs]) expect(text).not.toMatch(/Zebedee|Plantagenet/);
});
