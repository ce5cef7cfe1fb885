import { systemCaller } from '../../domain/access/caller.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { unexplainedShare } from '../../domain/ownership/structure.ts';
import type { Change } from '../context.ts';
import { ownershipStatus } from './requirements.ts';
import { loadStructure } from './structure.ts';

const ABOUT_OWNERS = ['PARTY_COUNT', 'UNEXPLAINED_OWNERSHIP', 'IDV_INCOMPLETE'];

/** The share that leads to no person, which policy may well allow, and the ownership requirements that are not met. */
export async function missingOwners(given: Change, client: Draft): Promise<string[]> {
  const change = { ...given, caller: systemCaller(given.caller.tenantId) };
  const share = unexplainedShare(await loadStructure(change, client.entityId, client.journeyId ?? undefined));
  const { faults } = await ownershipStatus(change, client, {});
  return [
    ...(share > 0 ? [`${share}% of the ownership is not traced to a person.`] : []),
    ...faults
      .filter(({ code }) => ABOUT_OWNERS.includes(code))
      .map(({ field, message }) => message.replace(`${field}: `, '')),
  ];
}
