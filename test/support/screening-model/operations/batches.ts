import { BATCHES, runOngoing, screen } from '../../screening.ts';
import { compareBatch } from '../compare.ts';
import { criteriaOf, decide, type Copy, type Status } from '../oracle.ts';
import { hasAllLists, type EntityType } from '../world.ts';
import { NAMES, type Operation, type Run, titleOf } from './common.ts';

/** Only a batch of the record's own type adds its name to monitoring. */
export const oneOffBatch: Operation = async (run) => {
  const party = run.pick(run.entities.filter(({ name }) => name));
  if (!party || !hasAllLists(run)) return;
  const name = run.pick([party.name!, run.pick(NAMES[party.type])]);
  const type = run.pick<EntityType>([
    party.type,
    party.type,
    party.type === 'Company' ? 'Individual' : 'Company',
  ]);
  await run.step(`screen ${party.label} once, as ${type} ${name}`, async () => {
    const { id } = await screen(run.api, [
      { legalEntityId: party.id, searchCriteria: criteriaOf(type, name) },
    ]);
    if (type === party.type) party.otherNames.push(name);
    await compareBatch(run, id, [{ party, type, name }]);
  });
};

export function decideCopy(run: Run, copy: Copy, status: Status) {
  const { client, hit, versions, journey } = copy;
  const where = `version ${versions[0]} in ${journey ? titleOf(journey) : `a batch of ${client.label}`}`;
  return run.step(`decide ${hit.party.label} ${hit.record}, ${where}: ${status}`, async () => {
    const matches = [{ matchId: copy.matchId, status, reason: 'Checked' }];
    await run.api.put(`${BATCHES}/${copy.batchId}/matches`, [{ entityId: copy.batchEntityId, matches }]);
    decide(run, copy, status);
  });
}

export const decideOpen: Operation = async (run) => {
  const open = run.copies.filter(({ status, isPutAside }) => status === 'Unresolved' && !isPutAside);
  const copy = run.pick([...open, ...open.slice(-3)]);
  if (copy) await decideCopy(run, copy, run.pick(['Match', 'No Match']));
};

export const overturn: Operation = async (run) => {
  const copy = run.pick(run.copies.filter(({ hit, isPutAside }) => hit.decision && !isPutAside));
  if (copy) await decideCopy(run, copy, copy.hit.decision!.status === 'Match' ? 'No Match' : 'Match');
};

export const switchMonitoring: Operation = async (run) => {
  const named = run.entities.filter(({ name }) => name);
  const entity = run.pick([...named, ...named.filter(({ choice }) => choice === 'off')]);
  if (!entity) return;
  const enable = entity.choice === 'off' || run.pick([true, false, false]);
  await run.step(`${enable ? 'start' : 'stop'} monitoring ${entity.label}`, async () => {
    await run.api.put('/screeningcommand/api/v2/entity/ongoingscreening', { enable, entities: [entity.id] });
    Object.assign(entity, { choice: enable ? 'on' : 'off', waits: false }, enable && { released: false });
  });
};

export const requestRun: Operation = (run) =>
  run.step('request a run', async () => {
    await runOngoing(run.api);
    for (const entity of run.entities) entity.waits = false;
  });
