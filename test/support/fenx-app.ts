import { randomUUID } from 'node:crypto';
import type { Client } from './client.ts';

// Calls the API in the order and in the shapes in which a CRM's Fen-X screens do. It knows the configuration only
// from the answers, so a member that is missing or wrong stops the walk.

export const ENTITY_QUERY = '/entitydataquery/api/entity';
const POLICY_ENGINE = '/policylogicengine/api';

/** The newest published version in one entry of a list of configurations. */
const published = ({ versions }: any) =>
  versions
    .filter(({ status }: any) => status === 'Published')
    .sort((a: any, b: any) => b.versionNumber - a.versionNumber)[0];

export const singles = (values: Record<string, string>) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { type: 'Single', value }]));

export const datakeyOf = (field: any): string => field.dataField.propertyName;
export const isMandatory = (field: any): boolean =>
  field.validationRule?.validationData?.isMandatory?.active ?? false;

export type App = Awaited<ReturnType<typeof openApp>>;

/** Fills the caches that the screens read. */
export async function openApp(api: Client) {
  const lookups = await api.get('/lookupquery/api/lookup/lite');
  const links = await api.get('/lookupquery/api/lookuplink/lite');
  const dataGroups = await api.get('/policyquery/api/data-group?onlyPublishedAndArchived=false');
  const [teams, users, layers] = await Promise.all(
    ['team', 'user', 'access-layer'].map((each) => api.get(`/authorizationquery/api/${each}`)),
  );
  const profile = await api.get(
    '/authorizationquery/api/user/authorization-profile?includeTeamDefinitions=true&includeAccessLayersDefinitions=true',
  );

  /** A cached version that has a member for its content counts as loaded, even if that is empty. */
  async function load(cache: any[], segment: string, id: string, content: string) {
    const cached = published(cache.find((each) => each.id === id));
    return cached[content]
      ? cached
      : api.get(`/lookupquery/api/${segment}/${id}/version/${cached.versionNumber}`);
  }

  /** The fields that always apply, joined by id to those that the values bring in. */
  async function requirements(scope: any, properties: object, targetEntity?: string) {
    const always = await api.post('/policyquery/api/v2/requirements-in-scope', scope);
    const { jurisdictions, type, category: categories } = scope;
    const request = { jurisdictions, requirementTypes: [type], categories, properties, targetEntity };
    const more = await api.post(`${POLICY_ENGINE}/v3/engine/evaluate-requirements`, request);
    return {
      always,
      more,
      all: [...always, ...more.filter(({ id }: any) => !always.some((each: any) => each.id === id))],
    };
  }

  return {
    api,
    ...{ teams, users, layers, profile, requirements },
    may: (permission: string) => profile.teams.some(({ scopes }: any) => scopes.includes(permission)),
    optionsOf: async (field: any) =>
      (await load(lookups, 'lookup', field.dataField.propertyTypeId, 'values')).values,
    linkOf: (field: any) => load(links, 'lookuplink', field.dataField.propertyTypeId, 'properties'),

    /** The fields of a data group's dialog, once these values are in it. */
    async rowFields(field: any, values: Record<string, string>) {
      const { groupId, name, versionNumber } = published(
        dataGroups.find(({ id }: any) => id === field.dataField.propertyTypeId),
      );
      const properties = singles(
        Object.fromEntries(Object.entries(values).map(([key, value]) => [`${name}.${key}`, value])),
      );
      return api.post(`${POLICY_ENGINE}/v2/engine/evaluate-data-group-fields`, {
        dataGroupId: groupId,
        dataGroupVersionNumber: versionNumber,
        properties,
      });
    },
  };
}

/** A data group's value. The grid keeps each row's id among the row's values, for all but the row that was added last. */
export function rowsFor(field: any, rows: Record<string, string>[]) {
  const collections = rows.map((row, index) => {
    const id = randomUUID();
    return [id, { properties: index < rows.length - 1 ? { ...row, id } : row }];
  });
  return {
    type: 'Collection',
    dataGroupId: field.dataField.propertyTypeId,
    collections: Object.fromEntries(collections),
  };
}
