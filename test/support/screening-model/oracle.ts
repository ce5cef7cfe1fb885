import type { Client } from '../client.ts';
import { SEARCH } from '../lists.ts';
import {
  above,
  clientsBelow,
  hasYetToScreen,
  isMonitored,
  journeyOfClient,
  listsInForce,
  namesOf,
  type Entity,
  type EntityType,
  type Entry,
  type Journey,
  type World,
} from './world.ts';

// The rules of hits, decisions and alerts, written as plainly as possible. The only thing that they ask of
// Anteroom is the search that stores nothing.

export type Status = 'Unresolved' | 'Match' | 'No Match';

/** What someone saw of a listed record and of the party. `entry` is missing if the search no longer found it. */
export interface Facts {
  entry?: Entry;
  names: string[];
  detail: string;
}

export interface Hit {
  party: Entity;
  /** The list and the entry's id, such as `sanctions/1`. */
  record: string;
  version: number;
  status: Status;
  isFound: boolean;
  facts: Facts;
  /** The party's names that found the record. */
  finders: string[];
  decision?: Facts & { status: Status };
  /** Set while it stands as a batch of the other type found it: how monitoring searched for the party then. */
  keptWhile?: string;
}

/** A hit as one batch shows it. */
export interface Copy {
  hit: Hit;
  /** The batch's client or, in a batch with none, the party itself. */
  client: Entity;
  journey?: Journey;
  facts: Facts;
  status: Status;
  /** The version that it showed, and any that a decision on it made. */
  versions: number[];
  /** Its batch was replaced, or was given up with its journey. */
  isPutAside?: boolean;
  isAlert?: boolean;
  batchId: string;
  batchEntityId: string;
  matchId: string;
}

export interface Alert {
  client: Entity;
  hit: Hit;
  hasJourney: boolean;
}

export interface Model extends World {
  api: Client;
  hits: Hit[];
  copies: Copy[];
  /** The reviews that are due whatever the hit's status is. */
  owed: { client: Entity; hit: Hit }[];
  searches: Map<string, string[]>;
}

export const criteriaOf = (type: EntityType, name: string) =>
  type === 'Company' ? { type, legalEntityName: name } : { type, fullName: name };

/** The records that one name finds in today's lists, with today's settings. */
export async function search(model: Model, type: EntityType, name: string): Promise<string[]> {
  const lists = listsInForce(model);
  const { threshold } = model.defaultSet;
  const request = {
    searchCriteria: criteriaOf(type, name),
    lists: lists.map((each) => each.name),
    threshold,
  };
  const key = JSON.stringify([request, lists.map(({ entries }) => [...entries])]);
  if (!model.searches.has(key)) {
    const { matches } = await model.api.post(SEARCH, request);
    model.searches.set(
      key,
      matches.map(({ list, externalId }: any) => `${list}/${externalId}`),
    );
  }
  return model.searches.get(key)!;
}

export function entryOf({ lists }: World, record: string): Entry {
  const [list, id] = record.split('/');
  return lists.find(({ name }) => name === list)!.entries.get(id!)!;
}

const isSame = (a?: object, b?: object) => JSON.stringify(a) === JSON.stringify(b);
const isConfirmed = ({ decision }: Hit) => decision?.status === 'Match';

/** "No Match" outlasts a change to the record's remarks. After "Match", any news needs a look. */
function decisionHolds({ decision, facts, finders }: Hit): boolean {
  if (!decision) return false;
  const compared = (entry?: Entry) =>
    entry && decision.status === 'No Match' ? { ...entry, remarks: '' } : entry;
  return (
    isSame(compared(decision.entry), compared(facts.entry)) &&
    decision.detail === facts.detail &&
    finders.every((name) => decision.names.includes(name))
  );
}

/** A change to any of this makes monitoring search for the party again. */
function monitoredAs(model: Model, party: Entity): string {
  const lists = listsInForce(model).map(({ name, entries }) => [name, [...entries]]);
  const { threshold, lists: named } = model.defaultSet;
  return JSON.stringify([
    namesOf(model, party).sort(),
    party.detail,
    party.monitored,
    lists,
    threshold,
    named,
  ]);
}

function find(model: Model, party: Entity, record: string, facts: Facts, finders: string[]): Hit {
  const hit = model.hits.find((each) => each.party === party && each.record === record);
  if (!hit) {
    model.hits.push({ party, record, version: 1, status: 'Unresolved', isFound: true, facts, finders });
    return model.hits.at(-1)!;
  }
  const before = { ...hit };
  Object.assign(hit, { facts, finders, isFound: true });
  hit.status = decisionHolds(hit) ? hit.decision!.status : 'Unresolved';
  const reopens = hit.status === 'Unresolved' && before.status !== 'Unresolved';
  if (reopens || !isSame(before.facts.entry, facts.entry)) hit.version++;
  return hit;
}

export const factsOfOtherType = (entry: Entry | undefined, name: string): Facts => ({
  entry,
  names: [name],
  detail: 'another type',
});

/** Monitoring does not take over such a batch's name, so its hit lasts until the party's next full search. */
export function findAsOtherType(model: Model, party: Entity, record: string, name: string): Hit {
  const open = model.hits.find(
    (each) => each.party === party && each.record === record && each.isFound && each.status === 'Unresolved',
  );
  if (open) return open;
  const hit = find(model, party, record, factsOfOtherType(entryOf(model, record), name), [name]);
  return Object.assign(hit, { keptWhile: monitoredAs(model, party) });
}

async function screenParty(model: Model, party: Entity): Promise<void> {
  const names = namesOf(model, party);
  const found = new Map<string, string[]>();
  for (const name of names)
    for (const record of await search(model, party.type, name))
      found.set(record, [...(found.get(record) ?? []), name]);

  for (const hit of model.hits.filter((each) => each.party === party))
    if (hit.keptWhile) found.delete(hit.record);
    else hit.isFound = found.has(hit.record);
  for (const [record, finders] of found)
    find(model, party, record, { entry: entryOf(model, record), names, detail: party.detail }, finders);
}

/** Screens every monitored party from scratch. */
export async function screenEveryone(model: Model): Promise<void> {
  for (const party of model.entities) {
    party.monitored = isMonitored(model, party);
    for (const hit of model.hits)
      if (hit.party === party && hit.keptWhile !== monitoredAs(model, party)) delete hit.keptWhile;
    if (party.monitored && listsInForce(model).length > 0) await screenParty(model, party);
  }
}

/** A copy that was put aside undecided has shown nothing. */
const counts = ({ isPutAside, status }: Copy) => !isPutAside || status !== 'Unresolved';

function copiesOf(model: Model, client: Entity, hit: Hit): Copy[] {
  return model.copies.filter((copy) => copy.client === client && copy.hit === hit && counts(copy));
}

/** An open journey of the client has an undecided copy of the same record. */
function isInHand(model: Model, client: Entity, hit: Hit): boolean {
  return copiesOf(model, client, hit).some(
    ({ status, journey, facts }) =>
      status === 'Unresolved' && model.journeys.includes(journey!) && isSame(facts.entry, hit.facts.entry),
  );
}

function isBeingOnboarded(model: Model, client: Entity): boolean {
  const journey = journeyOfClient(model, client);
  return journey?.kind === 'Onboarding' && !journey.screened;
}

function lacks(model: Model, client: Entity, hit: Hit): boolean {
  const screenedTies = model.journeys.flatMap((journey) => (hasYetToScreen(journey) ? [] : journey.added));
  return (
    !client.waits &&
    !isBeingOnboarded(model, client) &&
    above(client, [...model.ties, ...screenedTies]).includes(hit.party) &&
    (client.choice !== 'off' || isConfirmed(hit) || hit.party.choice === 'on') &&
    !isInHand(model, client, hit) &&
    !copiesOf(model, client, hit).some(({ versions }) => versions.includes(hit.version))
  );
}

export function alertsDue(model: Model): Alert[] {
  return model.hits.flatMap((hit): Alert[] => {
    const { party } = hit;
    const matters = isConfirmed(hit) || (hit.isFound && hit.status === 'Unresolved');
    const clients = clientsBelow(model, party);
    const owed = model.owed.flatMap((each) => (each.hit === hit ? each.client : []));
    const due = new Set([...owed, ...clients.filter((client) => matters && lacks(model, client, hit))]);
    if (clients.length > 0 || due.size > 0)
      return [...due].map((client) => ({ client, hit, hasJourney: true }));
    // A party that is monitored for its own sake gets a batch with no journey, unless someone has seen the hit.
    const wasSeen = model.copies.some((copy) => copy.hit === hit && copy.versions.includes(hit.version));
    return matters && party.choice === 'on' && !wasSeen ? [{ client: party, hit, hasJourney: false }] : [];
  });
}

/** An alert carries a confirmation over. Someone else's "No Match" is what its reader has to check. */
export const statusInAlert = (hit: Hit): Status =>
  isConfirmed(hit) && decisionHolds(hit) ? 'Match' : 'Unresolved';

export function decide(model: Model, copy: Copy, status: Status): void {
  const { hit, client } = copy;
  const { decision: earlier, status: before, facts } = hit;
  copy.status = status;
  // Ruling out an outdated copy does not undo a confirmation of today's record.
  const confirmsToday = isConfirmed(hit) && hit.isFound && isSame(earlier?.entry, facts.entry);
  if (status === 'No Match' && confirmsToday && !isSame(copy.facts.entry, facts.entry)) return;

  hit.decision = { ...copy.facts, status };
  const settles = !hit.isFound || decisionHolds(hit);
  hit.status = settles ? status : 'Unresolved';
  const reverses = earlier !== undefined && earlier.status !== status;
  if (reverses || (status === 'No Match' ? !settles : before === 'No Match')) hit.version++;
  if (settles) copy.versions.push(hit.version);
  if (!reverses || status === 'Match') return;
  for (const other of clientsBelow(model, hit.party))
    if (other !== client && !isInHand(model, other, hit) && !isBeingOnboarded(model, other))
      model.owed.push({ client: other, hit });
}

/** A cancelled journey's undecided matches on verified parties go to a review, unless another batch has them in hand or showed them first. */
export function abandon(model: Model, journey: Journey): void {
  const { client } = journey;
  for (const copy of model.copies.filter((each) => each.journey === journey && !each.isPutAside)) {
    const { hit, status } = copy;
    const first = copiesOf(model, client, hit).find(({ versions }) => versions.includes(hit.version));
    copy.isPutAside = true;
    if (status !== 'Unresolved' || !above(client, model.ties).includes(hit.party)) continue;
    if ((first ?? copy) === copy && !isInHand(model, client, hit)) model.owed.push({ client, hit });
  }
}

export function findingsOf(model: Model, entity: Entity): string[] {
  const parties = above(entity, model.ties);
  const confirmed = model.hits.filter((hit) => isConfirmed(hit) && parties.includes(hit.party));
  const isSanction = ({ record }: Hit) => record.startsWith('sanctions/');
  const findings = confirmed.map((hit) => {
    if (hit.party === entity) return isSanction(hit) ? 'Sanctioned' : 'Confirmed Match';
    return isSanction(hit) ? 'Related Party Sanctioned' : 'Related Party Match';
  });

  const sanctioned = new Set(confirmed.filter(isSanction).map(({ party }) => party));
  const isHalfOwned = (company: Entity) =>
    model.ties.reduce(
      (sum, tie) => sum + (tie.target === company && sanctioned.has(tie.source) ? tie.share : 0),
      0,
    ) >= 50;
  for (let round = 0; round < parties.length; round++)
    for (const each of parties.filter(isHalfOwned)) sanctioned.add(each);
  return [...new Set([...findings, ...(isHalfOwned(entity) ? ['Owned by Sanctioned'] : [])])].sort();
}
