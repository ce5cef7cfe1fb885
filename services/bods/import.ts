import { randomUUID } from 'node:crypto';
import { decodeUnicode } from '../../adapters/text.ts';
import {
  findAssociation,
  findOverOwnedEntities,
  findParties,
  lockAssociations,
  type Party,
} from '../../db/associations.ts';
import { findBodsRecords, saveBodsRecords, type BodsRecord } from '../../db/bods-records.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { sharesOf } from '../../domain/bods/interests.ts';
import { parseStatements } from '../../domain/bods/parse.ts';
import { countriesIn, partyOf } from '../../domain/bods/parties.ts';
import { keyOf, latestOf, Statement } from '../../domain/bods/statement.ts';
import { sameData, unique } from '../../domain/collections.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { limits } from '../../domain/limits.ts';
import { checkTie, tieOf, type Association, type Tie } from '../../domain/ownership/association.ts';
import { fault, invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import { quote } from '../../domain/wording.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { removeVerifiedTie, storeVerifiedTie } from '../ownership/index.ts';
import { screenAtOnce } from '../screening/index.ts';
import { transact } from '../transact.ts';
import { importParty } from './import-parties.ts';

export interface Imported {
  /** The entities and people of the file. A subject is an entity that the file declares the owners of. */
  records: { recordId: string; entityId: string; name: string; isSubject: boolean }[];
  associations: { created: number; updated: number; removed: number };
  warnings: Fault[];
}

interface Run extends Imported {
  change: Change;
  known: Map<string, BodsRecord>;
  /** The entities whose records the file closes. */
  closed: Set<string>;
  targets: Set<string>;
}

/** What earlier imports made of these records. An export's ids are this tenant's own, if it comes back. */
async function findEarlierImports(
  { db, caller }: Change,
  statements: readonly Statement[],
): Promise<Map<string, BodsRecord>> {
  const named = statements.flatMap((each) =>
    [each.recordId, each.recordDetails?.subject, each.recordDetails?.interestedParty].flatMap((id) =>
      typeof id === 'string' ? { id, key: keyOf(each, id) } : [],
    ),
  );
  const own = new Set(
    (await findParties(db, caller, named.map(({ id }) => id).filter(isGuid))).map(({ id }) => id),
  );
  const exported = named
    .filter(({ id }) => isGuid(id))
    .map(({ id, key }) => ({ key, statedAt: null, entityId: own.has(id) ? id : null, associationIds: [id] }));
  const imported = await findBodsRecords(db, caller.tenantId, unique(named.map(({ key }) => key)));
  return new Map([...exported, ...imported].map((record) => [record.key, record]));
}

async function replaceTies(run: Run, earlierIds: readonly string[], ties: readonly Tie[]): Promise<string[]> {
  const { change, associations } = run;
  const { db, caller } = change;
  const earlier: Association[] = [];
  for (const id of earlierIds)
    earlier.push(...[(await findAssociation(db, caller.tenantId, id)) ?? []].flat());
  for (const { sourceId, targetId } of earlier)
    for (const id of [sourceId, targetId]) await getEntity(change, id);

  const ids: string[] = [];
  for (const stated of ties) {
    const same = (each: Tie): boolean =>
      (['sourceId', 'targetId', 'type', 'indirect'] as const).every((key) => each[key] === stated[key]);
    const old = earlier.find(same);
    const [id, tie] = [old?.id ?? randomUUID(), { ...stated, properties: old?.properties ?? {} }];
    ids.push(id);
    run.targets.add(tie.targetId);
    if (old && sameData(tieOf(old), tie)) continue;
    await storeVerifiedTie(change, id, tie, old);
    associations[old ? 'updated' : 'created'] += 1;
  }
  for (const old of earlier.filter(({ id }) => !ids.includes(id))) {
    await removeVerifiedTie(change, old);
    associations.removed += 1;
  }
  return ids;
}

function tiesOf(run: Run, statement: Statement, types: ReadonlyMap<string, Party>): Tie[] {
  const { subject, interestedParty, interests = [] } = statement.recordDetails ?? {};
  const place = `record ${quote(statement.recordId)}`;
  if (statement.recordStatus === 'closed') return [];
  if (typeof subject !== 'string' || typeof interestedParty !== 'string') {
    const { reason = 'no reason is given' } =
      [subject, interestedParty].find((each) => typeof each === 'object') ?? {};
    run.warnings.push(
      fault(
        place,
        'UNSPECIFIED',
        `does not name both of its parties (${reason}), so its share stays unexplained.`,
      ),
    );
    return [];
  }
  if ([subject, interestedParty].some((id) => run.closed.has(keyOf(statement, id)))) return [];

  const [target, source] = [subject, interestedParty].map((id) => {
    const party = types.get(run.known.get(keyOf(statement, id))?.entityId ?? '');
    if (!party || party.hidden)
      throw invalid(
        place,
        'UNKNOWN_RECORD',
        `refers to the record ${quote(id)}, which is neither in the file nor imported.`,
      );
    return party;
  }) as [Party, Party];
  const ties = sharesOf(interests, run.change.now.slice(0, 10)).map((share) => ({
    ...share,
    sourceId: source.id,
    targetId: target.id,
    properties: {},
  }));
  refuseFaults(
    ties
      .flatMap((tie) => checkTie(tie, target.type))
      .map((each) => ({ ...each, message: `${place}: ${each.message}` })),
  );
  return ties;
}

async function importAll(change: Change, statements: readonly Statement[]): Promise<Imported> {
  const { db, caller } = change;
  await lockAssociations(db, caller.tenantId);
  const known = await findEarlierImports(change, statements);
  const run: Run = {
    change,
    known,
    closed: new Set(),
    targets: new Set(),
    records: [],
    warnings: [],
    associations: { created: 0, updated: 0, removed: 0 },
  };
  const countries = countriesIn(await loadCatalog(change));
  const subjects = new Set(statements.map((each) => keyOf(each, each.declarationSubject ?? '')));
  const touched: BodsRecord[] = [];
  const remember = (statement: Statement, became: Partial<BodsRecord>): void => {
    const record = {
      key: keyOf(statement),
      statedAt: statement.statementDate ?? null,
      entityId: null,
      associationIds: [],
      ...became,
    };
    known.set(record.key, record);
    touched.push(record);
  };
  // A file from before the one that was imported last must not undo it.
  const isNews = (each: Statement): boolean =>
    (each.statementDate ?? '~') >= (known.get(keyOf(each))?.statedAt ?? '');

  for (const statement of statements.filter(({ recordType }) => recordType !== 'relationship')) {
    const key = keyOf(statement);
    let entityId = known.get(key)?.entityId ?? undefined;
    if (statement.recordStatus === 'closed') {
      if (isNews(statement)) run.closed.add(key);
      continue;
    }
    if (entityId === undefined || isNews(statement)) {
      entityId = await importParty(
        change,
        statement,
        { entityId, countries, isSubject: subjects.has(key) },
        (each) => run.warnings.push(each),
      );
      remember(statement, { entityId });
    }
    run.records.push({
      recordId: statement.recordId,
      entityId,
      isSubject: subjects.has(key),
      name: nameOf(partyOf(statement, countries).properties),
    });
  }

  const parties = new Map(
    (
      await findParties(
        db,
        caller,
        [...known.values()].flatMap(({ entityId }) => entityId ?? []),
      )
    ).map((each) => [each.id, each]),
  );
  for (const statement of statements.filter((each) => each.recordType === 'relationship' && isNews(each))) {
    const associationIds = await replaceTies(
      run,
      known.get(keyOf(statement))?.associationIds ?? [],
      tiesOf(run, statement, parties),
    );
    remember(statement, { associationIds });
  }
  await saveBodsRecords(db, caller.tenantId, touched);
  await screenAtOnce(
    change,
    run.records.map(({ entityId }) => entityId),
  );

  for (const { targetId, total } of await findOverOwnedEntities(db, [...run.targets])) {
    run.warnings.push(
      fault(
        `entity ${targetId}`,
        'OVER_100',
        `its holdings come to ${total}%. They are kept as declared, and flagged.`,
      ),
    );
  }
  return {
    records: run.records,
    associations: run.associations,
    warnings: run.warnings.slice(0, limits.faults),
  };
}

/** Makes the verified structure what the file says, all or nothing. */
export async function importBods(ctx: Context, bytes: Buffer): Promise<Imported> {
  const text = decodeUnicode(bytes);
  if (text === undefined) throw invalid('the file', 'ENCODING', 'is not Unicode text. Save it as UTF-8.');
  const statements = latestOf(parseStatements(text));
  for (const permission of ['EntityDataEdit', 'EntityDataVerifyOutsideJourney'] as const)
    requirePermission(ctx.caller, permission);
  return transact(ctx, (change) => importAll(change, statements));
}
