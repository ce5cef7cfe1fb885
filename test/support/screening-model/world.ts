// The model's own picture of a tenant, and who must be screened in it. Nothing here calls Anteroom.

export type EntityType = 'Company' | 'Individual';

export interface Entity {
  id: string;
  /** Such as C1 for a client and P2 for a party. */
  label: string;
  type: EntityType;
  name?: string;
  /** A person's date of birth, or a company's country. */
  detail: string;
  /** The names that one-off batches have searched for. */
  otherNames: string[];
  isClient: boolean;
  /** It is new, and an onboarding may be about to start. */
  waits?: boolean;
  onboarded?: boolean;
  rejected?: boolean;
  offboarded?: boolean;
  /** Its offboarding ended its monitoring, and nothing has started that again. */
  released?: boolean;
  /** What a request or a batch last said about monitoring it. */
  choice?: 'on' | 'off';
  monitored?: boolean;
}

export interface Tie {
  id: string;
  source: Entity;
  target: Entity;
  /** A director has none. */
  share: number;
}

export interface Journey {
  id: string;
  client: Entity;
  kind: 'Onboarding' | 'Maintenance' | 'Review';
  added: Tie[];
  removed: Tie[];
  /** Of the client, and of each party that it has tied. A draft does not follow later changes to the record. */
  drafts: Map<Entity, { name?: string; isRenamed?: boolean }>;
  /** The name under which it last searched for each party. */
  screened?: Map<Entity, string>;
}

/** It has no date of birth or country, so a name alone decides whether it is found. */
export interface Entry {
  name: string;
  type: EntityType;
  alias: string;
  remarks: string;
}

export interface List {
  name: string;
  category: string;
  loaded: boolean;
  entries: Map<string, Entry>;
}

export interface Settings {
  id?: string;
  /** With none, every list that is loaded. */
  lists: string[];
  threshold?: number;
}

export interface World {
  entities: Entity[];
  ties: Tie[];
  /** Only the open ones. */
  journeys: Journey[];
  lists: List[];
  sets: Settings[];
  defaultSet: Settings;
}

export function above(entity: Entity, ties: Tie[]): Entity[] {
  const found = new Set([entity]);
  for (const each of found) for (const { source, target } of ties) if (target === each) found.add(source);
  return [...found];
}

export const allTies = (world: World) => [...world.ties, ...world.journeys.flatMap(({ added }) => added)];

export const tiesInJourney = (world: World, { added, removed }: Journey) =>
  [...world.ties, ...added].filter((tie) => !removed.includes(tie));

/** A client has at most one onboarding or maintenance at a time, beside its reviews. */
export const journeyOfClient = (world: World, entity: Entity) =>
  world.journeys.find(({ client, kind }) => client === entity && kind !== 'Review');

export const draftsOf = (world: World, entity: Entity) =>
  world.journeys.flatMap(({ drafts }) => drafts.get(entity) ?? []);

export const hasYetToScreen = (journey?: Journey) =>
  journey && journey.kind !== 'Review' && !journey.screened;

export function liveClients(world: World): Entity[] {
  return world.entities.filter(
    (each) =>
      each.isClient &&
      (!each.offboarded || journeyOfClient(world, each)) &&
      (!each.rejected || each.onboarded),
  );
}

/** The clients at or below a party that hear of its hits. */
export function clientsBelow(world: World, party: Entity): Entity[] {
  return liveClients(world).filter((each) => !each.released && above(each, allTies(world)).includes(party));
}

export function required(world: World): Entity[] {
  return [...new Set(liveClients(world).flatMap((client) => above(client, allTies(world))))];
}

/** A new client starts no monitoring while it waits, but it keeps up what is running. */
export function isMonitored(world: World, party: Entity): boolean {
  if (!party.name || party.choice) return party.choice === 'on';
  return clientsBelow(world, party).some(
    ({ choice, waits }) => choice !== 'off' && (!waits || party.monitored),
  );
}

export function namesOf(world: World, party: Entity): string[] {
  const drafted = world.journeys.flatMap(
    ({ drafts, screened }) => (drafts.has(party) && screened?.get(party)) || [],
  );
  return [...new Set([party.name, ...drafted, ...party.otherNames].flatMap((name) => name ?? []))];
}

export function listsInForce({ lists, defaultSet }: World): List[] {
  return lists.filter(
    ({ name, loaded }) => loaded && (defaultSet.lists.length === 0 || defaultSet.lists.includes(name)),
  );
}

export function hasAllLists(world: World): boolean {
  return listsInForce(world).length >= Math.max(1, world.defaultSet.lists.length);
}

export function coverageOf(world: World) {
  const parties = required(world);
  const uncovered = parties.filter(({ monitored }) => !monitored || !hasAllLists(world));
  return {
    required: parties.length,
    covered: parties.length - uncovered.length,
    uncovered: uncovered.map(({ label }) => label).sort(),
  };
}
