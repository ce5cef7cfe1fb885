import { findPartyDrafts } from '../../db/associations.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { collecting } from '../../domain/journeys/task-kinds.ts';
import type { Association } from '../../domain/ownership/association.ts';
import { partiesFor, unmet } from '../../domain/ownership/requirements.ts';
import { applyingRequirements, assess, missingData } from '../../domain/policy/assess.ts';
import type { Judged } from '../../domain/policy/deduplicate.ts';
import type { PolicyEntry } from '../../domain/policy/rulebook.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Change, Context, TaskKind } from '../context.ts';
import { getDraft, judgementOfDraft } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { judgementOfDetails } from './details.ts';
import { partyInJourney } from './party-drafts.ts';
import { loadStructure, namesOf } from './structure.ts';
import { associationFaults } from './verify.ts';

export interface RequirementStatus {
  requirement: Judged<PolicyEntry>;
  parties: { entityId: string; draftId?: string; missing: Fault[] }[];
  faults: Fault[];
}

/** `relatedPartyCategory` chooses the client's ownership requirements, and the rest each party's own. */
type Asked = Pick<TaskDefinition, 'relatedPartyCategory' | 'businessCategory' | 'properties'>;

function faultsUnder(path: string, faults: Fault[]): Fault[] {
  // The cause of a fault may quote the party's data, which whoever reads the task may not see.
  return faults.map(({ field, code }) =>
    fault(
      `${path}.${field}`,
      code,
      code === 'MANDATORY' ? 'is mandatory and is missing.' : 'does not meet the policy.',
    ),
  );
}

async function missingIdv(change: Change, party: Draft, asked: Asked): Promise<Fault[]> {
  const { subject } = await judgementOfDraft(change, party);
  const assessment = assess(subject, party.properties, party.properties);
  const others = await runHooks('partyFaults', change, party, asked);
  return faultsUnder(`relatedParties.${party.entityId}`, [
    ...missingData(subject, assessment, asked.businessCategory),
    ...others.flat(),
  ]);
}

async function missingDetails(change: Change, party: Draft, association: Association): Promise<Fault[]> {
  const { subject } = await judgementOfDetails(change, party, association);
  const { properties } = association;
  return faultsUnder(
    `associations.${association.id}`,
    missingData(subject, assess(subject, properties, properties)),
  );
}

/** How the client's ownership and control requirements stand in a journey, whatever the caller may see. */
export async function ownershipStatus(
  given: Change,
  client: Draft,
  asked: Asked,
): Promise<{ statuses: RequirementStatus[]; faults: Fault[] }> {
  const change = { ...given, caller: systemCaller(given.caller.tenantId) };
  const journeyId = client.journeyId ?? '';
  const structure = await loadStructure(change, client.entityId, journeyId);
  const drafts = await findPartyDrafts(change.db, journeyId);
  const { subject } = await judgementOfDraft(change, client);
  const assessment = assess(subject, client.properties, client.properties);
  const requirements = applyingRequirements(
    subject,
    assessment,
    ['OwnershipAndControl'],
    asked.relatedPartyCategory,
  );

  const missing = new Map<string, Fault[]>();
  const statuses: RequirementStatus[] = [];
  for (const requirement of requirements) {
    const found = partiesFor(structure, requirement.placed.field.ownership);
    for (const id of found.filter((each) => !missing.has(each))) {
      missing.set(id, await missingIdv(change, await partyInJourney(change, journeyId, id, drafts), asked));
    }
    statuses.push({
      requirement,
      parties: found.map((id) => ({
        entityId: id,
        draftId: drafts.find(({ entityId }) => entityId === id)?.draftId,
        missing: missing.get(id) ?? [],
      })),
      faults: unmet(requirement, structure, found, (id) => missing.get(id) ?? []),
    });
  }

  const faults = [
    ...statuses.flatMap((each) => each.faults),
    ...(await associationFaults(change, { id: journeyId, entityId: client.entityId })),
  ];
  for (const association of structure.associations.filter(
    (each) => each.journeyId !== null || missing.has(each.sourceId),
  )) {
    faults.push(
      ...(await missingDetails(
        change,
        await partyInJourney(change, journeyId, association.sourceId, drafts),
        association,
      )),
    );
  }
  return { statuses, faults: [...new Map(faults.map((each) => [each.message, each])).values()] };
}

export async function getOwnershipStatus(
  ctx: Context,
  journeyId: string,
): Promise<Awaited<ReturnType<typeof ownershipStatus>> & { names: Map<string, string> }> {
  const { journey } = await getJourney(ctx, journeyId);
  const status = await transact(ctx, async (change) =>
    ownershipStatus(
      change,
      await getDraft({ ...change, caller: systemCaller(ctx.caller.tenantId) }, journey),
      {},
    ),
  );
  const ids = status.statuses.flatMap(({ parties }) => parties.map(({ entityId }) => entityId));
  return { ...status, names: await namesOf(ctx, ids, journeyId) };
}

export const relatedPartiesTask: TaskKind = {
  label: 'Related parties',
  help: 'Owners and controllers, with their data and documents.',
  ...collecting,
  recheck: true,
  whatIsMissing: async (change, draft, task) => ({
    faults: (await ownershipStatus(change, draft, task)).faults,
  }),
};
