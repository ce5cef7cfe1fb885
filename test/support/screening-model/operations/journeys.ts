import { eventually } from '../../anteroom.ts';
import { journeyOf, launch, properties, tasksOf } from '../../cases.ts';
import { ASSOCIATIONS } from '../../ownership.ts';
import { batchOfJourney } from '../../screening.ts';
import { compareBatch, type Searched } from '../compare.ts';
import { abandon, type Copy } from '../oracle.ts';
import {
  above,
  clientsBelow,
  hasAllLists,
  journeyOfClient,
  liveClients,
  tiesInJourney,
  type Entity,
  type Journey,
} from '../world.ts';
import { decideCopy } from './batches.ts';
import { NAMES, type Operation, other, type Run, titleOf, without } from './common.ts';
import { isBeingRenamed, nameValues } from './records.ts';
import { associationOf, describeTie, newTie, tiesNotBeingRemoved } from './ties.ts';

export const pickJourney = (run: Run) => run.pick(run.journeys.filter(({ kind }) => kind !== 'Review'));

function end(run: Run, journey: Journey) {
  run.journeys = without(run.journeys, [journey]);
  journey.client.waits = false;
}

export const launchJourney: Operation = async (run) => {
  const free = run.entities.filter(
    (each) => each.type === 'Company' && each.name && !journeyOfClient(run, each),
  );
  const client = run.pick([
    ...free,
    ...free.filter(({ isClient }) => isClient),
    ...free.filter(({ waits }) => waits),
  ]);
  if (!client || run.journeys.filter(({ kind }) => kind !== 'Review').length >= 2) return;
  const isLive = liveClients(run).includes(client);
  const kind = !isLive || (!client.onboarded && run.pick([true, false])) ? 'Onboarding' : 'Maintenance';
  const journey: Journey = {
    id: '',
    client,
    kind,
    added: [],
    removed: [],
    drafts: new Map([[client, { name: client.name }]]),
  };
  await run.step(`launch ${titleOf(journey)}`, async () => {
    const { id } = await launch(run.api, client.id, `Model ${kind}`);
    run.journeys.push(Object.assign(journey, { id }));
    client.isClient = true;
    if (kind === 'Onboarding') client.rejected = false;
  });
  await editJourney(run, journey);
  if (run.pick([true, false])) await screenJourney(run, journey);
};

export async function editJourney(run: Run, journey = pickJourney(run)) {
  if (!journey) return;
  const { api } = run;
  const { client, id: journeyId } = journey;
  const parties = above(client, tiesInJourney(run, journey));
  const edit = run.pick(['tie', 'tie', 'untie', 'rename']);
  const added = edit === 'tie' && newTie(run, run.entities, parties);
  const removed =
    edit === 'untie' && run.pick(tiesNotBeingRemoved(run).filter(({ target }) => target === client));
  if (added)
    await run.step(`in ${titleOf(journey)}, tie ${describeTie(added)}`, async () => {
      added.id = (await api.post(ASSOCIATIONS, { ...associationOf(added), journeyId })).id;
      journey.added.push(added);
      if (!journey.drafts.has(added.source)) journey.drafts.set(added.source, { name: added.source.name });
    });
  else if (removed)
    await run.step(`in ${titleOf(journey)}, untie ${describeTie(removed)}`, async () => {
      await api.delete(`${ASSOCIATIONS}/${removed.id}/journeyId/${journeyId}`);
      journey.removed.push(removed);
    });
  else await renameInJourney(run, journey, run.pick(parties.filter((each) => journey.drafts.has(each))));
}

async function renameInJourney(run: Run, journey: Journey, entity: Entity) {
  if (isBeingRenamed(run, entity) || journey.drafts.get(entity)!.name !== entity.name) return;
  const name = other(run, NAMES[entity.type], entity.name!);
  await run.step(`in ${titleOf(journey)}, rename ${entity.label} ${name}`, async () => {
    const drafts = `/entitydatacommand/api/v2/entity/${entity.id}/draft`;
    const { id } = await run.api.post(drafts, { journeyId: journey.id });
    await run.api.put(`${drafts}/${id}`, { properties: properties(nameValues(entity.type, name)) });
    journey.drafts.set(entity, { name, isRenamed: true });
  });
}

function rosterOf(run: Run, journey: Journey): Searched[] {
  return above(journey.client, tiesInJourney(run, journey)).flatMap((party) => {
    const { name } = journey.drafts.get(party) ?? party;
    return name ? { party, type: party.type, name } : [];
  });
}

export async function screenJourney(run: Run, journey = pickJourney(run)) {
  if (!journey || !hasAllLists(run)) return;
  await run.step(`screen in ${titleOf(journey)}`, async () => {
    const calls = journeyOf(run.api, journey.id);
    const answer = await (journey.screened
      ? calls.on('Screen', 'reopen', { comment: 'Screen again' })
      : calls.complete('Prepare'));
    expect(answer).toMatchObject({ status: 202 });
    await calls.taskReaches('Screen', 'Done');
    await calls.taskReaches('Approve', 'In Progress');
    for (const copy of run.copies) if (copy.journey === journey) copy.isPutAside = true;
    const roster = rosterOf(run, journey);
    journey.screened ??= new Map();
    for (const { party, name } of roster) journey.screened.set(party, name);
    journey.client.released = false;
    await compareBatch(run, (await batchOfJourney(run.api, journey.id)).id, roster, journey);
  });
}

async function review(run: Run, journey: Journey, outcome: string, status: string) {
  const calls = journeyOf(run.reviewer, journey.id);
  const { id } = await calls.task('Approve');
  // The oracle knows only the lists that it loads.
  const listing = outcome === 'Reject' && journey.kind === 'Onboarding' ? 'None' : undefined;
  await run.reviewer.put(`${calls.path}/task/${id}/reviewOutcome`, { outcome, message: 'Checked', listing });
  await run.reviewer.put(`${calls.path}/task/complete?taskId=${id}`);
  await eventually(async () => {
    const read = await calls.read();
    expect(tasksOf(read).filter((task) => task.status === 'Error')).toEqual([]);
    return read.status === status;
  });
  end(run, journey);
}

/** Nothing is verified until everyone has been screened as they are now, and the client's matches are decided. */
export const completeJourney: Operation = async (run) => {
  const journey = pickJourney(run);
  if (!journey || !hasAllLists(run)) return;
  const { client } = journey;
  await screenJourney(run, journey);
  const blocks = (copy: Copy) =>
    copy.client === client &&
    copy.status === 'Unresolved' &&
    !copy.isPutAside &&
    (copy.journey === journey || copy.isAlert);
  for (let copy; (copy = run.copies.find(blocks));)
    await decideCopy(run, copy, run.pick(['Match', 'No Match']));
  await run.step(`complete ${titleOf(journey)}`, async () => {
    await review(run, journey, 'Approve', 'Done');
    run.ties = tiesInJourney(run, journey);
    for (const party of above(client, run.ties)) {
      const draft = journey.drafts.get(party);
      if (draft?.isRenamed) party.name = draft.name;
    }
    if (journey.kind === 'Onboarding') Object.assign(client, { onboarded: true, offboarded: false });
  });
};

export const rejectJourney: Operation = async (run) => {
  const journey = run.pick(run.journeys.filter(({ screened }) => screened));
  if (!journey) return;
  await run.step(`reject ${titleOf(journey)}`, async () => {
    await review(run, journey, 'Reject', 'Cancelled');
    if (journey.kind === 'Onboarding') journey.client.rejected = true;
    else abandon(run, journey);
  });
};

export async function cancel(run: Run, journey?: Journey) {
  if (!journey) return;
  await run.step(`cancel ${titleOf(journey)}`, async () => {
    const { path } = journeyOf(run.api, journey.id);
    await run.api.put(`${path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });
    end(run, journey);
    if (journey.kind === 'Maintenance') abandon(run, journey);
  });
}

export const offboard: Operation = async (run) => {
  const client = run.pick(liveClients(run).filter((each) => !journeyOfClient(run, each) && !each.waits));
  if (!client) return;
  await run.step(`offboard ${client.label}`, async () => {
    await (await launch(run.api, client.id, 'Model Offboarding')).reaches('Done');
    Object.assign(client, { offboarded: true, released: true });
    // Starting or stopping monitoring ends the wait of every new client that it looks at.
    for (const party of above(client, run.ties)) party.waits = false;
    for (const party of above(client, run.ties))
      if (clientsBelow(run, party).length === 0)
        Object.assign(party, { choice: undefined, monitored: false });
  });
};
