import { company, createEntity, journeyOf } from './cases.ts';
import type { Client } from './client.ts';

export const ASSOCIATIONS = '/associationcommand/api/association';

export function newCompany(api: Client, legalEntityName: string, more = {}) {
  return createEntity(api, { ...company, legalEntityName }, more);
}

export function newIndividual(api: Client, firstName: string, values = {}, more = {}) {
  return createEntity(
    api,
    { firstName, lastName: 'Example', dateOfBirth: '1970-01-01', ...values },
    { type: 'Individual', targetEntity: 'Related Party', ...more },
  );
}

/** With no journey in `more`, the holding is verified at once. */
export function holds(api: Client, sourceId: string, percentage: number, targetId: string, more = {}) {
  return api.call('POST', ASSOCIATIONS, {
    sourceId,
    targetId,
    type: 'Shareholder',
    ownershipPercentage: percentage,
    ...more,
  });
}

export function associationsOf(api: Client, entityId: string, journey?: ReturnType<typeof journeyOf>) {
  return api.get(
    `/associationquery/api/association/root/${entityId}${journey ? `/journey/${journey.id}` : ''}`,
  );
}

export function ownershipOf(api: Client, entityId: string, query = '') {
  return api.get(`/api/v1/entities/${entityId}/beneficial-owners?${query}`);
}

export async function ownersOf(api: Client, entityId: string, query = '') {
  const { owners } = await ownershipOf(api, entityId, query);
  return Object.fromEntries(owners.map((each: any) => [each.name, each.effectivePercentage]));
}

export function importBods(api: Client, file: string | Buffer) {
  return api.send('POST', '/api/v1/bods/import', Buffer.from(file), {
    'Content-Type': 'application/octet-stream',
  });
}

export async function exportBods(api: Client, entityId: string, format = 'json') {
  return (await api.call('GET', `/api/v1/entities/${entityId}/bods?format=${format}`)).bytes;
}

/** All that is computed for the subjects of an import, by name, so that two tenants can be compared. */
export async function ownershipByName(api: Client, { records }: any) {
  const named = (list: any[], show: (each: any) => unknown) =>
    Object.fromEntries(list.map((each) => [each.name, show(each)]));
  const stake = (each: any) => [each.effectivePercentage, each.maximumPercentage];
  const subject = records.find(({ isSubject }: any) => isSubject);
  const found = await ownershipOf(api, subject.entityId, 'threshold=0.001');
  return {
    subject: subject.name,
    owners: named(found.owners, stake),
    possible: named(found.possibleOwners, stake),
    controllers: named(found.controllers, ({ through }) => through),
    unexplained: found.unexplainedPercentage,
  };
}
