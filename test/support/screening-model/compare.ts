import { eventually } from '../anteroom.ts';
import { journeyOf } from '../cases.ts';
import { batchOf } from '../screening.ts';
import { sql } from '../sql.ts';
import {
  alertsDue,
  factsOfOtherType,
  findAsOtherType,
  findingsOf,
  screenEveryone,
  search,
  statusInAlert,
  type Copy,
  type Hit,
  type Model,
} from './oracle.ts';
import { coverageOf, namesOf, type Entity, type EntityType, type Journey } from './world.ts';

/** Only says whether monitoring has work left. It reads nothing about hits or alerts that were raised. */
const WORK_LEFT = `
  select exists (select from screening_changes where tenant_id = $1)
         or exists (select from wakeups where workflow_id = 'ongoingScreening/' || $1) as unhurried,
         exists (select from screening_alert_queue where tenant_id = $1)
         or exists (select from screening_runs where tenant_id = $1 and ended_at is null)
         or exists (select from screening_sweeps where tenant_id = $1 and after_id is not null)
         or exists (select from screening_list_sets s left join screening_watermarks w using (tenant_id, configuration_set_id)
                    where tenant_id = $1 and configuration_set_id = '' and s.versions <> '{}'
                      and ((w.settings, w.versions) <> (s.settings, s.versions) or w.started_at is not null
                           or exists (select from screening_monitors where tenant_id = $1 and wanted and (stale or not watching)))) as busy`;

/**
 * Waits for monitoring without asking for a run, whose sweep would hide a change that was not noted. Some changes
 * wait for seconds or for a Schedule. Setting the criteria of nobody wakes monitoring at once, and does nothing else.
 */
export async function untilQuiet({ api }: Pick<Model, 'api'>): Promise<void> {
  let woken = false;
  await eventually(async () => {
    const [{ unhurried, busy }] = await sql(WORK_LEFT, [api.connection.tenantId]);
    woken &&= !busy;
    if (unhurried && !busy && !woken) woken = Boolean(await api.post('/screeningcommand/api/v2/entity', []));
    return !unhurried && !busy;
  });
}

/** Anteroom orders by random ids, and a seed must give the same steps every time. */
const inOrder = <T>(items: T[], keyOf: (item: T) => string) =>
  items.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));

const entityWithId = ({ entities }: Model, id: string) => entities.find((each) => each.id === id)!;

async function matchesIn(model: Model, batchId: string) {
  const matches = (await batchOf(model.api, batchId).entities()).flatMap((entity: any) =>
    entity.matches.map(({ id, status, matchData }: any) => ({
      party: entityWithId(model, entity.legalEntityId),
      record: `${matchData.list}/${matchData.externalId}`,
      seen: { batchId, batchEntityId: entity.id, matchId: id, status },
    })),
  );
  return inOrder<any>(matches, ({ party, record }) => party.label + record);
}

function hitOf({ hits }: Model, party: Entity, record: string): Hit {
  return hits.find((hit) => hit.party === party && hit.record === record)!;
}

export interface Searched {
  party: Entity;
  type: EntityType;
  name: string;
}

async function expectedIn(model: Model, searched: Searched[], journey?: Journey): Promise<string[]> {
  const found: (Searched & { record: string })[] = [];
  for (const each of searched) {
    const { party, type, name } = each;
    Object.assign(party, { choice: 'on', waits: false });
    const records = await search(model, type, name);
    found.push(...records.map((record) => ({ ...each, record })));
    // A journey's batch is a full search if it has all of the party's names.
    const isFull = journey && namesOf(model, party).length === 1;
    for (const hit of model.hits.filter((known) => known.party === party && type === party.type))
      if (isFull || (records.includes(hit.record) && hit.status !== 'Unresolved')) delete hit.keptWhile;
  }
  if (found.every(({ party, type }) => type === party.type)) await screenEveryone(model);
  return found.map(({ party, type, name, record }) => {
    const hit =
      type === party.type ? hitOf(model, party, record) : findAsOtherType(model, party, record, name);
    return `${party.label} ${record} ${hit.status}`;
  });
}

/** An on-demand batch shows what its names find. It may also ask about a confirmed match that they do not find. */
export async function compareBatch(model: Model, batchId: string, searched: Searched[], journey?: Journey) {
  const asOtherType = searched.find(({ party, type }) => type !== party.type);
  const expected = await expectedIn(model, searched, journey);

  const actual: string[] = [];
  for (const { party, record, seen } of await matchesIn(model, batchId)) {
    const hit = hitOf(model, party, record);
    const isFound = expected.some((each) => each.startsWith(`${party.label} ${record} `));
    if (isFound || hit?.decision?.status !== 'Match') actual.push(`${party.label} ${record} ${seen.status}`);
    if (!hit) continue;
    const entry = isFound ? hit.facts.entry : undefined;
    const facts = asOtherType
      ? factsOfOtherType(entry, asOtherType.name)
      : { entry, names: namesOf(model, party), detail: party.detail };
    model.copies.push({
      ...seen,
      hit,
      client: journey?.client ?? party,
      journey,
      facts,
      versions: [hit.version],
    });
  }
  expect({ batch: actual.sort() }).toEqual({ batch: expected.sort() });
}

async function newOngoingBatches({ api, copies }: Model): Promise<any[]> {
  const batches: any[] = [];
  for (let after = ''; ; after = `&after=${batches.at(-1).id}`) {
    const page = await api.get(`/api/v1/screening/batches?type=Ongoing Screening&size=3${after}`);
    const unseen = page.filter(({ id }: any) => !copies.some(({ batchId }) => batchId === id));
    batches.push(...unseen);
    if (unseen.length < 3) return batches;
  }
}

/** Gives the alerts that were raised since the last comparison. */
async function compareAlerts(model: Model): Promise<string[]> {
  const line = (client: Entity, party: Entity, record: string, status: string, hasJourney: boolean) =>
    `${client.label} hears of ${party.label} ${record} ${status}${hasJourney ? '' : ', with no journey'}`;
  const expected = alertsDue(model).map(({ client, hit, hasJourney }) =>
    line(client, hit.party, hit.record, statusInAlert(hit), hasJourney),
  );
  const actual: string[] = [];
  const copies: Copy[] = [];
  const reviews: Journey[] = [];
  for (const { id, journeyId } of await newOngoingBatches(model)) {
    let journey: Journey | undefined;
    if (journeyId) {
      const client = entityWithId(model, (await journeyOf(model.api, journeyId).read()).entityId);
      reviews.push(
        (journey = { id: journeyId, client, kind: 'Review', added: [], removed: [], drafts: new Map() }),
      );
    }
    for (const { party, record, seen } of await matchesIn(model, id)) {
      const [client, hit] = [journey?.client ?? party, hitOf(model, party, record)];
      actual.push(line(client, party, record, seen.status, Boolean(journey)));
      if (hit)
        copies.push({
          ...seen,
          hit,
          client,
          journey,
          facts: hit.facts,
          versions: [hit.version],
          isAlert: true,
        });
    }
  }
  expect({ alerts: actual.sort() }).toEqual({ alerts: expected.sort() });
  model.copies.push(...inOrder(copies, ({ client }) => client.label));
  model.journeys.push(...inOrder(reviews, ({ client }) => client.label));
  model.owed = [];
  return actual;
}

async function compareFindings(model: Model): Promise<void> {
  await Promise.all(
    model.entities
      .filter(({ isClient }) => isClient)
      .map(async (entity) => {
        const { findings } = await model.api.get(`/api/v1/entities/${entity.id}/screening`);
        expect({ [entity.label]: findings.sort() }).toEqual({ [entity.label]: findingsOf(model, entity) });
      }),
  );
}

async function compareCoverage(model: Model): Promise<void> {
  const { required, covered, uncovered } = await model.api.get('/api/v1/screening/coverage');
  const labels = uncovered.map(({ entityId }: any) => entityWithId(model, entityId).label).sort();
  expect({ required, covered, uncovered: labels }).toEqual(coverageOf(model));
}

/** Throws if Anteroom and the oracle disagree. Gives the new alerts. */
export async function compare(model: Model): Promise<string[]> {
  await untilQuiet(model);
  await screenEveryone(model);
  const [alerts] = await Promise.all([compareAlerts(model), compareFindings(model), compareCoverage(model)]);
  return alerts;
}
