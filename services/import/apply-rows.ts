import { setImmediate } from 'node:timers/promises';
import type { Vault } from '../../adapters/vault.ts';
import * as store from '../../db/imports.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import type { HiddenFields } from '../../domain/access/hidden-fields.ts';
import { mapValues, nonEmpty, own, type Dict } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { echo, type EchoType } from '../../domain/events.ts';
import { importFields } from '../../domain/import/fields.ts';
import {
  ALTERNATE_ID,
  type FileRow,
  type Import,
  type Outcome,
  type Plan,
} from '../../domain/import/import.ts';
import { rowReader, sameValue } from '../../domain/import/row.ts';
import { causesOf, invalid, Refusal, refuseFaults } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change } from '../context.ts';
import {
  acceptEntity,
  getEntity,
  judgementOf,
  storeEntities,
  storeEntity,
  verifyValues,
  type Judgement,
} from '../entities/index.ts';
import { schemasOfType, startJourneys } from '../journeys/index.ts';
import { postponeScreening, screenAtOnce } from '../screening/index.ts';
import { identify, type Candidate } from './identify.ts';

/** An update or a launch is a subtransaction, of which PostgreSQL keeps track of 64 cheaply. */
const SLOW_ROWS = 50;
const SLICE_MS = 2_000;
const TURN_MS = 10;

export interface Result {
  row: FileRow;
  outcome: Outcome;
  reason?: string;
  journeys?: number;
}

interface Slice {
  change: Change;
  job: Import;
  plan: Plan;
  judgement: Judgement;
  hidden: HiddenFields;
  /** The values of a row that its entity does not have yet. */
  newsIn: (row: Candidate) => Dict<string> | undefined;
  /** What is left to be written together. */
  entities: Entity[];
  createdIds: string[];
  fingerprints: { fingerprint: string; entityId: string }[];
}

/** Keeps all of the work or none of it. A dry run does the same work, and never keeps it. */
function attempt<T>({ change, job }: Slice, work: () => Promise<T>): Promise<T> {
  return change.savepoint(work, !job.dryRun);
}

function announce({ change, job }: Slice, type: EchoType, id: string, version: number): void {
  const details = { version, importId: job.id };
  change.record(echo(type, { resourceType: 'Entity', resourceId: id, entityId: id, details }));
}

async function create(slice: Slice, row: Candidate): Promise<Result> {
  const { change, job, plan, judgement } = slice;
  const { properties, alternateId, fingerprint } = row;
  const { accessLayers, journeyType } = plan;
  if (nameOf(properties) === '') {
    const [datakey, label] =
      job.type === 'Individual' ? ['lastName', 'a first or a last name'] : ['legalEntityName', 'a name'];
    throw invalid(datakey, 'MANDATORY', `a new client needs ${label}.`);
  }
  const entity = await acceptEntity(change, judgement, {
    type: job.type,
    properties,
    alternateId,
    accessLayers,
  });
  let journeys = 0;
  if (journeyType === undefined) slice.entities.push(entity);
  else {
    journeys = await attempt(slice, async () => {
      await storeEntity(change, entity);
      return (await startJourneys(change, entity, await schemasOfType(change, entity, journeyType), {}))
        .journeys.length;
    });
  }
  slice.createdIds.push(entity.id);
  if (!alternateId) slice.fingerprints.push({ fingerprint, entityId: entity.id });
  return { row, outcome: 'created', journeys };
}

async function update(slice: Slice, row: Candidate, { id, type }: store.Known): Promise<Result> {
  const whose = (cause: string): Refusal =>
    invalid(ALTERNATE_ID, 'AMBIGUOUS', `${quote(row.alternateId ?? '')} belongs to ${cause}.`);
  if (row.known.length > 1) throw whose('several entities');
  if (type !== slice.job.type) throw whose(`an entity of the type ${type}`);
  const properties = slice.newsIn(row);
  if (!properties) return { row, outcome: 'unchanged' };
  requirePermission(slice.change.caller, 'EntityDataVerifyOutsideJourney');
  const { change } = slice;
  await attempt(slice, async () => {
    const before = await getEntity(change, id, true);
    const { version } = await verifyValues(change, before, { properties });
    if (version > before.version) announce(slice, 'entitydata:migrationupdated', id, version);
  });
  return { row, outcome: 'updated' };
}

async function applyRow(slice: Slice, row: Candidate, earlier: store.Sighting | undefined): Promise<Result> {
  refuseFaults(row.faults);
  guardSave(slice.hidden, row.properties);
  if (earlier?.fingerprint === row.fingerprint)
    return { row, outcome: 'repeated', reason: `Repeats row ${earlier.line}.` };
  if (earlier) {
    const cause = `${quote(row.alternateId ?? '')} is also on row ${earlier.line}, with other values.`;
    throw invalid(ALTERNATE_ID, 'DUPLICATE', cause);
  }
  if (row.known[0]) return update(slice, row, row.known[0]);
  return row.imported ? { row, outcome: 'unchanged' } : create(slice, row);
}

function rejection(row: FileRow, error: unknown): Result {
  if (!(error instanceof Refusal) || error.data.kind === 'unavailable') throw error;
  return { row, outcome: 'rejected', reason: causesOf(error) };
}

/** Applies the first of these rows, and as many more as a short transaction has room for. */
export async function applyRows(
  change: Change,
  vault: Vault,
  job: Import,
  plan: Plan,
  rows: readonly FileRow[],
): Promise<Result[]> {
  const { db } = change;
  const judgement = await judgementOf(change, { type: job.type });
  const fields = importFields(judgement.subject, job.createdAt.slice(0, 10));
  const read = rowReader(plan.columns, fields, judgement.subject.data);
  const byDatakey = new Map(fields.map((field) => [field.datakey, field]));
  const newsIn: Slice['newsIn'] = ({ properties, known: [entity] }) =>
    entity &&
    nonEmpty(
      mapValues(properties, (value, datakey) =>
        sameValue(byDatakey.get(datakey), value, own(entity.properties, datakey)) ? undefined : value,
      ),
    );
  const hidden = await hiddenFields(change);
  const slice: Slice = {
    change,
    job,
    plan,
    judgement,
    hidden,
    newsIn,
    entities: [],
    createdIds: [],
    fingerprints: [],
  };

  const { candidates, seen } = await identify(
    change,
    vault,
    job,
    rows.map((row) => ({ ...row, ...read(row) })),
  );
  const isSlow = (row: Candidate): boolean =>
    row.known.length > 0 ? newsIn(row) !== undefined : plan.journeyType !== undefined && !row.imported;
  const slow = candidates.filter(isSlow);
  await store.lockEntities(
    db,
    slow.slice(0, SLOW_ROWS).flatMap(({ known }) => known.map(({ id }) => id)),
  );

  const results: Result[] = [];
  const sightings: store.Sighting[] = [];
  const started = performance.now();
  let turn = started;
  for (const row of candidates) {
    if (row === slow[SLOW_ROWS] || turn - started > SLICE_MS) break;
    const result = await applyRow(slice, row, seen.get(row.key)).catch((error: unknown) =>
      rejection(row, error),
    );
    results.push(result);
    if (result.reason === undefined) {
      const sighting = { key: row.key, fingerprint: row.fingerprint, line: row.line };
      seen.set(row.key, sighting);
      sightings.push(sighting);
    }
    if (performance.now() - turn < TURN_MS) continue;
    await setImmediate();
    turn = performance.now();
  }

  await store.insertSightings(db, job.id, sightings);
  if (job.dryRun) return results;
  await storeEntities(change, slice.entities);
  for (const id of slice.createdIds) announce(slice, 'entitydata:migrated', id, 0);
  await (plan.screen === false ? postponeScreening : screenAtOnce)(change, slice.createdIds);
  await store.insertFingerprints(db, slice.fingerprints);
  return results;
}
