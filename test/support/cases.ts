import { randomUUID } from 'node:crypto';
import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { supplyDocuments } from './documents.ts';

/** All that the baseline requires of a company. */
export const company = {
  legalEntityName: 'Example Anvils Ltd',
  country: 'Ireland',
  dateOfIncorporation: '2021-12-31',
  category: 'Corporation',
  companyType: 'Private Company',
};

/** Text becomes a Single property; anything else is a property already. */
export function properties(values: Record<string, unknown>) {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      typeof value === 'string' ? { type: 'Single', value } : value,
    ]),
  );
}

export function valuesOf(record: any) {
  return Object.fromEntries(
    Object.entries<any>(record.properties).map(([key, each]) => [key, each.value ?? each]),
  );
}

export function when(fieldName: string, operation: string, ...value: string[]) {
  return { logicalOperation: 'AND', operands: [{ fieldName, operation, value }] };
}

export async function createEntity(
  api: Client,
  values: Record<string, unknown> = company,
  more = {},
): Promise<string> {
  return (
    await api.post('/entitydatacommand/api/v2/entity', {
      type: 'Company',
      properties: properties(values),
      ...more,
    })
  ).id;
}

export function draftOf(api: Client, entityId: string, draftId: string) {
  const path = `/entitydatacommand/api/v2/entity/${entityId}/draft/${draftId}`;
  return {
    id: draftId,
    path,
    read: () => api.get(`/entitydataquery/api/entity/${entityId}/draft/${draftId}`),
    save: (values: Record<string, unknown>, more = {}) =>
      api.call('PUT', path, { properties: properties(values), ...more }),
    verify: (data = {}) => api.call('PUT', `${path}/verify`, data),
  };
}

export async function openDraft(api: Client, entityId: string) {
  return draftOf(
    api,
    entityId,
    (await api.post(`/entitydatacommand/api/v2/entity/${entityId}/draft`, {})).id,
  );
}

export function tasksOf(journey: any): any[] {
  return journey.stages.flatMap((stage: any) => stage.processes.flatMap((process: any) => process.tasks));
}

export function journeyOf(api: Client, id: string) {
  const path = `/journeycommand/api/journey-instance/${id}`;
  const read = () => api.get(`/journeyquery/api/journey-instance/${id}`);
  const task = async (name: string) => tasksOf(await read()).find((each) => each.name === name);
  return {
    id,
    path,
    read,
    task,
    statuses: async () => Object.fromEntries(tasksOf(await read()).map(({ name, status }) => [name, status])),
    complete: async (name: string, headers = {}) =>
      api.call('PUT', `${path}/task/complete?taskId=${(await task(name)).id}`, undefined, headers),
    /** Sends a command such as `reopen` or `pause` to a task. */
    on: async (name: string, command: string, data?: object) =>
      api.call('PUT', `${path}/task/${(await task(name)).id}/${command}`, data),
    reaches: (status: string) => eventually(async () => (await read()).status === status),
    taskReaches: (name: string, status: string) =>
      eventually(async () => (await task(name)).status === status),
    /** Completes whatever is open until the journey is done. */
    finish: () =>
      eventually(async () => {
        const journey = await read();
        const next = tasksOf(journey).find(
          (each) => each.status === 'In Progress' && each.taskType !== 'ServiceTask',
        );
        if (next?.taskType === 'DocumentTask') await supplyDocuments(api, id);
        if (next?.taskType === 'ReviewAndApprovalTask')
          await api.put(`${path}/task/${next.id}/reviewOutcome`, { outcome: 'Approve' });
        if (next) await api.put(`${path}/task/complete?taskId=${next.id}`);
        return journey.status === 'Done';
      }),
  };
}

const simpleJourneys = new Map<string, Promise<string>>();

/** An onboarding that does not change as the baseline's grows. Gives its type. */
export function simpleOnboarding(api: Client) {
  const { tenantId } = api.connection;
  const collect = (name: string, ...businessCategory: string[]) => ({
    name,
    taskType: 'PolicyTask',
    businessCategory,
  });
  const type = 'Simple Onboarding';
  const stages = [
    stage('New Request', [collect('Basic Details', 'Basic Details', 'Booking Details')]),
    stage('Due Diligence', [collect('Business Details', 'Business Details')]),
    stage('Approval', [manual('Compliance Review'), service('verifyEntity', { name: 'Verify Entity' })]),
  ];
  const ensure = async () => {
    const known = (await api.get('/journeyquery/api/journey-schema/lite')).some(
      ({ name }: any) => name === type,
    );
    if (!known) await publish(api, 'journeySchema', { name: type, type, stages });
    return type;
  };
  if (!simpleJourneys.has(tenantId)) simpleJourneys.set(tenantId, ensure());
  return simpleJourneys.get(tenantId)!;
}

export async function launch(api: Client, entityId: string, type?: string, more = {}) {
  const journeyType = type ?? (await simpleOnboarding(api));
  const { businessProcessId } = await api.post('/journeycommand/api/journey-instance/launch-journey', {
    entityId,
    journeyType,
    ...more,
  });
  const [item] = (await api.get(`/journeyquery/api/journey-instance/launch-journey/${businessProcessId}`))
    .items;
  return {
    ...journeyOf(api, item.journeyId),
    entityId,
    businessProcessId,
    draft: draftOf(api, entityId, item.entityDraftId),
  };
}

export const kinds = {
  lookup: {
    command: '/lookupcommand/api/lookup',
    query: '/lookupquery/api/lookup',
    id: 'lookupId',
    submit: 'submit-for-approval',
  },
  link: {
    command: '/lookupcommand/api/lookuplink',
    query: '/lookupquery/api/lookuplink',
    id: 'lookupLinkId',
    submit: 'submit',
  },
  dataGroup: {
    command: '/policycommand/api/data-group',
    query: '/policyquery/api/data-group',
    id: 'groupId',
    submit: 'submit-for-approval',
  },
  policy: {
    command: '/policycommand/api/requirement-set',
    query: '/policyquery/api/requirement-set',
    id: 'setId',
    submit: 'submit-for-approval',
  },
  productPolicy: {
    command: '/productpolicycommand/api/product-requirement-set',
    query: '/productpolicyquery/api/product-requirement-set',
    id: 'setId',
    submit: 'submit-for-approval',
  },
  dealPolicy: {
    command: '/dealscommand/api/requirement-set',
    query: '/dealsquery/api/requirement-set',
    id: 'requirementSetId',
    submit: 'submit-for-approval',
  },
  riskModel: {
    command: '/riskcommand/api/risk-model',
    query: '/riskquery/api/risk-model',
    id: 'id',
    submit: 'submit',
  },
  riskConfiguration: {
    command: '/riskcommand/api/risk-configuration',
    query: '/riskquery/api/risk-configuration',
    id: 'id',
    submit: 'submit',
  },
  thresholdModel: {
    command: '/riskcommand/api/threshold-model',
    query: '/riskquery/api/threshold-model',
    id: 'id',
    submit: 'submit',
  },
  reviewRule: {
    command: '/reviewcommand/api/entity-rule',
    query: '/reviewquery/api/entity-rule',
    id: 'ruleId',
    submit: 'submit-for-approval',
  },
  journeySchema: {
    command: '/journeycommand/api/journey-schema',
    query: '/journeyquery/api/journey-schema',
    id: 'journeySchemaId',
    submit: 'submit-for-approval',
  },
};

/** Makes the first draft of a configuration or, given its id, the next. */
export async function draftConfiguration(api: Client, kind: keyof typeof kinds, data: object, of?: string) {
  const { command, query, id: idName, submit } = kinds[kind];
  const created = await api.post(of ? `${command}/${of}` : command, data);
  const id: string = created[idName];
  const path = `${command}/${id}/version/${created.versionNumber}`;
  return {
    id,
    path,
    created,
    read: () => api.get(`${query}/${id}/version/${created.versionNumber}`),
    submit: () => api.call('PUT', `${path}/${submit}`),
    async publish() {
      await api.put(`${path}/${submit}`);
      await api.put(`${path}/sign`, { decision: 'Approve' });
    },
  };
}

export async function publish(api: Client, kind: keyof typeof kinds, data: object, of?: string) {
  const draft = await draftConfiguration(api, kind, data, of);
  await draft.publish();
  return draft.id;
}

export const manual = (name: string, more = {}) => ({ id: name, name, taskType: 'ManualTask', ...more });
export const service = (serviceName: string, more = {}) => ({
  id: serviceName,
  name: serviceName,
  taskType: 'ServiceTask',
  serviceName,
  ...more,
});

export function stage(name: string, tasks: object[], more = {}, process = {}) {
  return {
    id: name,
    name,
    processes: [{ id: `${name} process`, name: `${name} process`, tasks, ...process }],
    ...more,
  };
}

/** Publishes a journey schema, and gives its type, which no other has. */
export async function publishJourney(api: Client, stages: object[], more = {}) {
  const type = `Test ${randomUUID()}`;
  await publish(api, 'journeySchema', { name: type, type, stages, ...more });
  return type;
}

export function field(propertyName: string, propertyType = 'text', more: any = {}) {
  return {
    type: 'Data',
    entityType: 'Company',
    name: propertyName,
    category: 'Test',
    ...more,
    dataField: { propertyName, propertyType, ...more.dataField },
  };
}

export async function eventsOf(api: Client, id: string): Promise<any[]> {
  return (await api.post('/auditquery/api/v3/auditevent/resources', { ids: [id], pager: { size: 1000 } }))
    .items;
}

export function entityOf(api: Client, id: string, version?: number) {
  return api.get(`/entitydataquery/api/entity/${id}${version === undefined ? '' : `/version/${version}`}`);
}

/** Changes the verified record through a draft of its own. */
export async function verifyChange(api: Client, entityId: string, values: Record<string, unknown>) {
  const draft = await openDraft(api, entityId);
  await api.put(draft.path, { properties: properties(values) });
  await api.put(`${draft.path}/verify`, {});
}

export function collection(rows: Record<string, Record<string, string>>) {
  const collections = Object.entries(rows).map(([id, row]) => [id, { properties: row }]);
  return { type: 'Collection', collections: Object.fromEntries(collections) };
}

export function rowsOf(property: any) {
  return Object.fromEntries(
    Object.entries<any>(property.collections).map(([id, row]) => [id, row.properties]),
  );
}
