import { eventually } from '../anteroom.ts';
import { collection, company, createEntity, journeyOf, launch, properties, tasksOf } from '../cases.ts';
import type { Client } from '../client.ts';
import { clientsOf, importBook } from '../imports.ts';
import { ingest } from '../integration.ts';
import { LISTS, loadList } from '../lists.ts';
import { ASSOCIATIONS } from '../ownership.ts';
import { batchOfJourney, BATCHES, PROVIDERS, runOngoing, screen } from '../screening.ts';
import { sql } from '../sql.ts';
import { compareBatch, type Searched } from './compare.ts';
import { abandon, criteriaOf, decide, type Copy, type Model, type Status } from './oracle.ts';
import {
  above,
  allTies,
  clientsBelow,
  draftsOf,
  hasAllLists,
  journeyOfClient,
  liveClients,
  tiesInJourney,
  type Entity,
  type EntityType,
  type Journey,
  type List,
  type Tie,
} from './world.ts';

export interface Run extends Model {
  /** Another API client, since nobody may approve their own work. */
  reviewer: Client;
  /** Gives undefined for an empty list. */
  pick: <T>(choices: readonly T[]) => T;
  /** Logs the step, makes it in Anteroom and in the model, and compares the two. */
  step: (description: string, action: () => Promise<unknown>) => Promise<void>;
}

/** An operation takes no step if the tenant has nothing for it to work on. */
type Operation = (run: Run) => Promise<void>;

// Few names, so that they meet often. The second of each type is a misspelling that only a low threshold finds.
const NAMES = {
  Company: [
    'Zorblat Munitions',
    'Zorblatt Munitons',
    'Wimblethorp Drones',
    'Example Anvils',
    'Example Kites',
  ],
  Individual: ['Xanthrid Quillon', 'Xanthrad Quilon', 'Thessaloke Yarrowby', 'Ada Example'],
};
export const LISTED = [
  { name: 'Zorblat Munitions', type: 'Company' },
  { name: 'Xanthrid Quillon', type: 'Individual' },
  { name: 'Wimblethorp Drones', type: 'Company' },
  { name: 'Thessaloke Yarrowby', type: 'Individual' },
] as const;
const DETAILS = { Company: ['Ireland', 'France'], Individual: ['1970-01-01', '1981-02-03'] };
const THRESHOLDS = [75, 99];
const MOST_CLIENTS = 5;
const MOST_PARTIES = 5;
const SETS = `${PROVIDERS}/builtin/configuration-set`;

const other = <T>(run: Run, choices: readonly T[], now: T) =>
  run.pick(choices.filter((each) => each !== now));
const without = <T>(all: T[], gone: T[]) => all.filter((each) => !gone.includes(each));

// Records

function nameValues(type: EntityType, name?: string) {
  if (!name) return {};
  const [firstName, lastName] = name.split(' ');
  return type === 'Company' ? { legalEntityName: name } : { firstName, lastName };
}

const detailValues = (type: EntityType, detail: string) =>
  type === 'Company' ? { country: detail } : { dateOfBirth: detail };

function newEntity(run: Run, isClient: boolean): Entity | undefined {
  const letter = isClient ? 'C' : 'P';
  const count = run.entities.filter(({ label }) => label.startsWith(letter)).length;
  if (count >= (isClient ? MOST_CLIENTS : MOST_PARTIES)) return undefined;
  const type = isClient ? 'Company' : run.pick(['Company', 'Individual', 'Individual'] as const);
  const name = run.pick([...NAMES[type], ...(isClient ? [] : [undefined])]);
  return {
    id: '',
    label: `${letter}${count + 1}`,
    type,
    name,
    detail: DETAILS[type][0]!,
    otherNames: [],
    isClient,
  };
}

const describe = ({ label, type, name }: Entity) => `${label} (${type}, ${name ?? 'no name'})`;
const valuesOf = ({ type, name, detail }: Entity) => ({
  ...nameValues(type, name),
  ...detailValues(type, detail),
});
const roleOf = ({ type, isClient }: Entity) => ({
  type,
  ...(!isClient && { targetEntity: 'Related Party' }),
});

async function sendEvent({ api }: Run, event: object) {
  const outcome = await ingest(api, event);
  if (outcome.status.status !== 'Processed')
    throw new Error(`The event failed: ${JSON.stringify(outcome.status)}`);
  return outcome;
}

const create =
  (isClient: boolean): Operation =>
  async (run) => {
    const entity = newEntity(run, isClient);
    if (!entity) return;
    await run.step(`create ${describe(entity)}`, async () => {
      entity.id = await createEntity(
        run.api,
        { ...(isClient && company), ...valuesOf(entity) },
        roleOf(entity),
      );
      run.entities.push(Object.assign(entity, { waits: isClient }));
      // However slow the machine is, the wait must not run out by itself.
      await sql(`update screening_holds set until = until + interval '1 day' where entity_id = $1`, [
        entity.id,
      ]);
    });
  };

export const createClient = create(true);
export const createParty = create(false);

export const importClient: Operation = async (run) => {
  const entity = newEntity(run, true);
  if (!entity) return;
  await run.step(`import ${describe(entity)}`, async () => {
    await importBook(
      run.api,
      `alternateId,legalEntityName,country\n${entity.label},${entity.name},${entity.detail}`,
    );
    entity.id = (await clientsOf(run.api)).find((row) => row.alternate_id === entity.label).id;
    run.entities.push(entity);
  });
};

function update(run: Run, entity: Entity, what: string, values: Record<string, unknown>, changes = {}) {
  return run.step(`updateentity ${entity.label}: ${what}`, async () => {
    const payload = { type: entity.type, properties: properties(values) };
    await sendEvent(run, {
      eventType: 'externaldata',
      eventSubtype: 'updateentity',
      entityId: entity.id,
      payload,
    });
    Object.assign(entity, changes);
  });
}

const isBeingRenamed = (run: Run, entity: Entity) => draftsOf(run, entity).some(({ isRenamed }) => isRenamed);

const rename: Operation = async (run) => {
  // Two renames at once would be a conflict, which a person has to resolve.
  const free = run.entities.filter((each) => !isBeingRenamed(run, each) && !each.offboarded);
  const entity = run.pick([...free, ...free.filter(({ name }) => !name)]);
  if (!entity) return;
  const name = other(run, NAMES[entity.type], entity.name!);
  await update(run, entity, `name ${name}`, nameValues(entity.type, name), { name });
};

const changeDetail: Operation = async (run) => {
  const entity = run.pick(
    run.entities.filter((each) => draftsOf(run, each).length === 0 && !each.offboarded),
  );
  if (!entity) return;
  const detail = other(run, DETAILS[entity.type], entity.detail);
  await update(run, entity, detail, detailValues(entity.type, detail), { detail });
};

/** The baseline asks only clients for an address. */
const changeAddress: Operation = async (run) => {
  const entity = run.pick(
    liveClients(run).filter((each) => each.label.startsWith('C') && !journeyOfClient(run, each)),
  );
  if (!entity) return;
  const addressLine1 = `${run.pick([1, 2, 3, 4])} Example Street`;
  const home = { addressLine1, city: 'Exampleton', addressCountry: 'Ireland', addressType: 'Registered' };
  await update(run, entity, addressLine1, { postalAddresses: collection({ home }) });
};

// Ties

function newTie(run: Run, sources: Entity[], targets: Entity[]): Tie | undefined {
  const ties = allTies(run);
  const companies = targets.filter(({ type, offboarded }) => type === 'Company' && !offboarded);
  const target = run.pick([...companies, ...companies.filter(({ isClient }) => isClient)]);
  const held = ties.filter((tie) => tie.target === target);
  const source = run.pick(without(sources, [target, ...held.map((tie) => tie.source)]));
  if (!target || !source) return undefined;
  const room = 100 - held.reduce((sum, { share }) => sum + share, 0);
  return { id: '', source, target, share: run.pick([0, 30, 30, 60, 60].filter((share) => share <= room)) };
}

const describeTie = ({ source, target, share }: Tie) => `${source.label} -${share}%-> ${target.label}`;
const associationOf = ({ source, target, share }: Tie) => ({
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

const tiesNotBeingRemoved = (run: Run) =>
  without(
    run.ties,
    run.journeys.flatMap(({ removed }) => removed),
  );

const removeTie: Operation = async (run) => {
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

// Journeys

const pickJourney = (run: Run) => run.pick(run.journeys.filter(({ kind }) => kind !== 'Review'));
const titleOf = ({ kind, client }: Journey) => `the ${kind.toLowerCase()} of ${client.label}`;

function end(run: Run, journey: Journey) {
  run.journeys = without(run.journeys, [journey]);
  journey.client.waits = false;
}

const launchJourney: Operation = async (run) => {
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

async function editJourney(run: Run, journey = pickJourney(run)) {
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

async function screenJourney(run: Run, journey = pickJourney(run)) {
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
  await run.reviewer.put(`${calls.path}/task/${id}/reviewOutcome`, { outcome, message: 'Checked' });
  await run.reviewer.put(`${calls.path}/task/complete?taskId=${id}`);
  await eventually(async () => {
    const read = await calls.read();
    expect(tasksOf(read).filter((task) => task.status === 'Error')).toEqual([]);
    return read.status === status;
  });
  end(run, journey);
}

/** Nothing is verified until everyone has been screened as they are now, and the client's matches are decided. */
const completeJourney: Operation = async (run) => {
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

const rejectJourney: Operation = async (run) => {
  const journey = run.pick(run.journeys.filter(({ screened }) => screened));
  if (!journey) return;
  await run.step(`reject ${titleOf(journey)}`, async () => {
    await review(run, journey, 'Reject', 'Cancelled');
    if (journey.kind === 'Onboarding') journey.client.rejected = true;
    else abandon(run, journey);
  });
};

async function cancel(run: Run, journey?: Journey) {
  if (!journey) return;
  await run.step(`cancel ${titleOf(journey)}`, async () => {
    const { path } = journeyOf(run.api, journey.id);
    await run.api.put(`${path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });
    end(run, journey);
    if (journey.kind === 'Maintenance') abandon(run, journey);
  });
}

const offboard: Operation = async (run) => {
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

// Batches, decisions and monitoring

/** A batch of the wrong type uses a name that would be found, if it were added to the record's names. */
const oneOffBatch: Operation = async (run) => {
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

function decideCopy(run: Run, copy: Copy, status: Status) {
  const { client, hit, versions, journey } = copy;
  const where = `version ${versions[0]} in ${journey ? titleOf(journey) : `a batch of ${client.label}`}`;
  return run.step(`decide ${hit.party.label} ${hit.record}, ${where}: ${status}`, async () => {
    const matches = [{ matchId: copy.matchId, status, reason: 'Checked' }];
    await run.api.put(`${BATCHES}/${copy.batchId}/matches`, [{ entityId: copy.batchEntityId, matches }]);
    decide(run, copy, status);
  });
}

const decideOpen: Operation = async (run) => {
  const open = run.copies.filter(({ status, isPutAside }) => status === 'Unresolved' && !isPutAside);
  const copy = run.pick([...open, ...open.slice(-3)]);
  if (copy) await decideCopy(run, copy, run.pick(['Match', 'No Match']));
};

const overturn: Operation = async (run) => {
  const copy = run.pick(run.copies.filter(({ hit, isPutAside }) => hit.decision && !isPutAside));
  if (copy) await decideCopy(run, copy, copy.hit.decision!.status === 'Match' ? 'No Match' : 'Match');
};

const switchMonitoring: Operation = async (run) => {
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

// Lists and settings

export async function upload({ api }: Pick<Run, 'api'>, list: List) {
  const rows = [...list.entries].map(([id, each]) =>
    [id, each.name, each.type, each.alias, each.remarks].join(),
  );
  const file = ['id,name,type,aliases,remarks', '0,Unrelated Vessel,Vessel,,', ...rows].join('\n');
  await loadList(api, list.name, file, { force: true, ...(!list.loaded && { category: list.category }) });
  list.loaded = true;
}

const changeEntry: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => loaded));
  if (!list) return;
  const at = run.pick([0, 1, 2, 3]);
  const [id, before] = [`${at + 1}`, list.entries.get(`${at + 1}`)];
  const entry = before
    ? run.pick([
        undefined,
        { ...before, remarks: `${before.remarks}I` },
        { ...before, alias: other(run, ['Unrelated Alpha', 'Unrelated Beta'], before.alias) },
        { ...before, name: other(run, NAMES[before.type], before.name) },
      ])
    : { ...LISTED[at]!, alias: 'Unrelated Alpha', remarks: 'Note I' };
  await run.step(
    `${list.name}/${id} ${entry ? `is ${Object.values(entry).join(', ')}` : 'is removed'}`,
    () => {
      if (entry) list.entries.set(id, entry);
      else list.entries.delete(id);
      return upload(run, list);
    },
  );
};

const deleteList: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => loaded));
  if (!list) return;
  await run.step(`delete the list ${list.name}`, async () => {
    await run.api.delete(`${LISTS}/${list.name}`);
    list.loaded = false;
  });
};

const reloadList: Operation = async (run) => {
  const list = run.pick(run.lists.filter(({ loaded }) => !loaded));
  if (list) await run.step(`load the list ${list.name} again`, () => upload(run, list));
};

/** Changes a set, or adds one. A new set or an old one may then become the default. */
const changeSettings: Operation = async (run) => {
  const loaded = run.lists.flatMap(({ name, loaded: isLoaded }) => (isLoaded ? name : []));
  const settings = {
    lists: run.pick([[], loaded, loaded, loaded.slice(0, 1)]),
    threshold: run.pick(THRESHOLDS),
  };
  const additionalSettings = [
    { fieldId: 'threshold', value: `${settings.threshold}` },
    ...(settings.lists.length > 0 ? [{ fieldId: 'lists', value: settings.lists.join('|') }] : []),
  ];
  const said = `threshold ${settings.threshold} and lists [${settings.lists}]`;
  if (run.defaultSet.id && run.pick([true, false]))
    return run.step(`give the default set ${said}`, async () => {
      const { status } = await run.api.call('PATCH', `${SETS}/${run.defaultSet.id}`, { additionalSettings });
      expect(status).toBe(202);
      Object.assign(run.defaultSet, settings);
    });
  if (run.sets.length < 2)
    await run.step(`add a set with ${said}`, async () => {
      const { id } = await run.api.post(SETS, { name: `Set ${run.sets.length + 1}`, additionalSettings });
      run.sets.push({ id, ...settings });
    });
  const set = other(run, run.sets, run.defaultSet);
  await run.step(`make set ${run.sets.indexOf(set) + 1} the default`, async () => {
    await run.api.put(`${PROVIDERS}/builtin`, { defaultConfigurationSetId: set.id });
    run.defaultSet = set;
  });
};

const weights: [Operation, number][] = [
  [createClient, 2],
  [createParty, 2],
  [importClient, 1],
  [rename, 5],
  [changeDetail, 2],
  [changeAddress, 1],
  [addTie, 4],
  [importTie, 3],
  [removeTie, 3],
  [launchJourney, 6],
  [editJourney, 3],
  [screenJourney, 3],
  [completeJourney, 2],
  [rejectJourney, 2],
  [(run) => cancel(run, pickJourney(run)), 3],
  [(run) => cancel(run, run.pick(run.journeys.filter(({ kind }) => kind === 'Review'))), 3],
  [offboard, 1],
  [oneOffBatch, 3],
  [decideOpen, 10],
  [overturn, 4],
  [switchMonitoring, 3],
  [requestRun, 1],
  [changeEntry, 6],
  [deleteList, 1],
  [reloadList, 5],
  [changeSettings, 3],
];

/** Each as many times as its weight. */
export const operations = weights.flatMap(([operation, weight]) => Array<Operation>(weight).fill(operation));
