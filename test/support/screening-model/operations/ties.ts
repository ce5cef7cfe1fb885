import { properties } from '../../cases.ts';
import { ASSOCIATIONS } from '../../ownership.ts';
import { allTies, type Entity, type Tie } from '../world.ts';
import { type Operation, type Run, without } from './common.ts';
import { describe, newEntity, roleOf, sendEvent, valuesOf } from './records.ts';

export function newTie(run: Run, sources: Entity[], targets: Entity[]): Tie | undefined {
  const ties = allTies(run);
  const companies = targets.filter(({ type, offboarded }) => type === 'Company' && !offboarded);
  const target = run.pick([...companies, ...companies.filter(({ isClient }) => isClient)]);
  const held = ties.filter((tie) => tie.target === target);
  const source = run.pick(without(sources, [target, ...held.map((tie) => tie.source)]));
  if (!target || !source) return undefined;
  const room = 100 - held.reduce((sum, { share }) => sum + share, 0);
  return { id: '', source, target, share: run.pick([0, 30, 30, 60, 60].filter((share) => share <= room)) };
}

export const describeTie = ({ source, target, share }: Tie) => `${source.label} -${share}%-> ${target.label}`;
export const associationOf = ({ source, target, share }: Tie) => ({
  sourceId: source.id,
  targetId: target.id,
  ...(share > 0 ? { type: 'Shareholder', ownershipPercentage: share } : { type: 'Director' }),
});

export const addTie: Operation = async (run) => {
  const tie = newTie(run, run.entities, run.entities);
  if (!tie) return;
  await run.step(`tie ${describeTie(tie)}`, async () => {
    tie.id = (await run.api.post(ASSOCIATIONS, associationOf(tie))).id;
    run.ties.push(tie);
  });
};

/** The event may bring the owner, or the client, with it. */
export const importTie: Operation = async (run) => {
  const brings = run.pick(['owner', 'client', 'nobody']);
  const entity = brings === 'nobody' ? undefined : newEntity(run, brings === 'client');
  const tie = newTie(
    run,
    entity && !entity.isClient ? [entity] : run.entities,
    entity?.isClient ? [entity] : run.entities,
  );
  if (!tie) return;
  await run.step(`dataimport ${describeTie(tie)}${entity ? ` with ${describe(entity)}` : ''}`, async () => {
    if (entity) entity.id = 'new';
    const entities = entity
      ? [{ ref: 'new', ...roleOf(entity), properties: properties(valuesOf(entity)) }]
      : [];
    const payload = { entities, associations: [associationOf(tie)] };
    const outcome = await sendEvent(run, { eventType: 'dataimport', payload });
    if (entity) run.entities.push(Object.assign(entity, { id: outcome.entities[0].entityId }));
    const stored = await run.api.get(`/associationquery/api/association/root/${tie.target.id}`);
    tie.id = stored.find(
      (each: any) => each.sourceId === tie.source.id && each.targetId === tie.target.id,
    ).id;
    run.ties.push(tie);
  });
};

export const tiesNotBeingRemoved = (run: Run) =>
  without(
    run.ties,
    run.journeys.flatMap(({ removed }) => removed),
  );

export const removeTie: Operation = async (run) => {
  const [tie, how] = [run.pick(tiesNotBeingRemoved(run)), run.pick(['route', 'dataimport'])];
  if (!tie) return;
  await run.step(`untie ${describeTie(tie)} by ${how}`, async () => {
    const payload = { associations: [{ ...associationOf(tie), remove: true }] };
    await (how === 'route'
      ? run.api.delete(`${ASSOCIATIONS}/${tie.id}`)
      : sendEvent(run, { eventType: 'dataimport', payload }));
    run.ties = without(run.ties, [tie]);
  });
};
