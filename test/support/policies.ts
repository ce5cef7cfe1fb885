import { randomUUID } from 'node:crypto';
import {
  createEntity,
  launch,
  openDraft,
  properties,
  publish,
  publishJourney,
  stage,
  valuesOf,
  when,
} from './cases.ts';
import type { Client } from './client.ts';

/** Rules in the first spelling. */
export const rules = (validationData: Record<string, object>) => ({
  validationRule: {
    validationData: Object.fromEntries(
      Object.entries(validationData).map(([name, rule]) => [name, { active: true, ...rule }]),
    ),
  },
});

export const dynamic = (name: string, ...dynamicRules: object[]) => ({
  validationRulesV2: { [name]: { isActive: true, dynamicRules } },
});
export const from = (propertyTypeId: string, more = {}) => ({ dataField: { propertyTypeId, ...more } });
export const lookupOf = (api: Client, ...values: string[]) =>
  publish(api, 'lookup', { lookupName: randomUUID(), values });

/** A policy that applies only to the companies made through it, so that tests can share a tenant. */
export async function privatePolicy(
  api: Client,
  requirements: object[],
  jurisdiction: string = randomUUID(),
) {
  const name = randomUUID();
  const id = await publish(api, 'policy', {
    name,
    jurisdiction,
    conditions: [when('legalEntityName', 'equal', name)],
    requirements,
  });
  const data = (values = {}) => ({ legalEntityName: name, ...values });
  const entity = (values = {}) => createEntity(api, data(values));
  const own = ({ legalEntityName: _name, ...values }: any) => values;
  return {
    id,
    data,
    entity,
    create: (values: object) =>
      api.call('POST', '/entitydatacommand/api/v2/entity', {
        type: 'Company',
        properties: properties(data(values)),
      }),
    async draft(values = {}) {
      const draft = await openDraft(api, await entity(values));
      return { ...draft, values: async () => own(valuesOf(await draft.read())) };
    },
    /** A journey whose one task, "Collect", asks for the category "Test". */
    async journey(values = {}) {
      const type = await publishJourney(api, [
        stage('Only', [{ name: 'Collect', taskType: 'PolicyTask', businessCategory: ['Test'] }]),
      ]);
      return launch(api, await entity(values), type);
    },
    evaluate: (values = {}, more = {}) =>
      api.post('/policylogicengine/api/v3/engine/evaluate-requirements', {
        entityType: 'Company',
        categories: ['Test'],
        properties: properties(data(values)),
        ...more,
      }),
  };
}
