import { isDict } from '../../domain/collections.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { entryOfThing, isParty, type Thing } from '../../domain/lists/follow-the-money.ts';
import { fault } from '../../domain/refusal.ts';
import { unreadable } from '../tables/grid.ts';
import type { Reading } from './reading.ts';

type Entity = Thing & { target?: boolean };

/** A party on a line of its own is kept as where that line starts, since millions of entities would fill the memory. */
interface Entities {
  bytes: Buffer;
  byId: Map<string, Entity | number>;
}

/** Entities that describe a party: the property that names it, and what each other property is to the party. */
const DESCRIBING = new Map([
  ['Sanction', { party: 'entity', gives: { program: 'program', programId: 'programId', reason: 'notes' } }],
  ['Passport', { party: 'holder', gives: { number: 'passportNumber', passportNumber: 'passportNumber' } }],
  ['Identification', { party: 'holder', gives: { number: 'idNumber' } }],
]);
/** As deep as a nested export goes. */
const MAX_DEPTH = 4;

function endOfLine(bytes: Buffer, start: number): number {
  const found = bytes.indexOf(10, start);
  return found < 0 ? bytes.length : found;
}

function* linesOf(bytes: Buffer): Generator<{ line: number; start: number; text: string }> {
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = endOfLine(bytes, start);
    const text = bytes.toString('utf8', start, end).trim();
    if (text) yield { line, start, text };
    start = end + 1;
  }
}

/** The id of a party that has no other entity in it, and names none that describes it. */
function idIfPlain(json: unknown): string | undefined {
  if (!isDict(json)) return undefined;
  const { id, schema, properties } = json;
  if (typeof id !== 'string' || typeof schema !== 'string' || !isParty(schema) || !isDict(properties))
    return undefined;
  const flat = Object.values(properties).every((values) =>
    [values].flat().every((value) => typeof value !== 'object'),
  );
  return flat && !('addressEntity' in properties) ? id : undefined;
}

function readPlain(bytes: Buffer, start: number): Entity | undefined {
  const alone: Entities = { bytes, byId: new Map() };
  const id = collect(alone, JSON.parse(bytes.toString('utf8', start, endOfLine(bytes, start)).trim()));
  return entityOf(alone, id ?? '');
}

/** The entity as an object from now on, so that it can be added to. */
function entityOf({ bytes, byId }: Entities, id: string): Entity | undefined {
  const kept = byId.get(id);
  const entity = typeof kept === 'number' ? readPlain(bytes, kept) : kept;
  if (entity) byId.set(id, entity);
  return entity;
}

function add({ properties }: Thing, name: string, values: readonly string[] = []): void {
  if (values.length > 0) properties.set(name, [...(properties.get(name) ?? []), ...values]);
}

/** Adds an entity, and those nested in it, and gives its id. An entity may come in fragments. */
function collect(entities: Entities, json: unknown, depth = 0): string | undefined {
  if (!isDict(json) || depth > MAX_DEPTH) return undefined;
  const { id, schema, caption, target, properties = {} } = json;
  if (typeof id !== 'string' || typeof schema !== 'string' || !isDict(properties)) return undefined;
  const entity: Entity = entityOf(entities, id) ?? { id, schema, properties: new Map() };
  entities.byId.set(id, entity);
  if (entity.schema === 'LegalEntity') entity.schema = schema;
  if (typeof caption === 'string') entity.caption = caption;
  if (typeof target === 'boolean') entity.target = target || entity.target === true;
  for (const [name, values] of Object.entries(properties)) {
    const texts = [values]
      .flat()
      .flatMap((value) =>
        /^(string|number)$/.test(typeof value) ? String(value) : (collect(entities, value, depth + 1) ?? []),
      );
    add(entity, name, texts);
  }
  return id;
}

function describeParties(entities: Entities): void {
  for (const entity of entities.byId.values()) {
    if (typeof entity === 'number') continue;
    const { party = '', gives = {} } = DESCRIBING.get(entity.schema) ?? {};
    for (const id of entity.properties.get(party) ?? []) {
      const described = entityOf(entities, id);
      if (!described) continue;
      if (entity.schema === 'Sanction') described.target = true;
      for (const [from, to] of Object.entries<string | undefined>(gives))
        add(described, to ?? from, entity.properties.get(from));
    }
    for (const id of entity.properties.get('addressEntity') ?? [])
      add(entity, 'address', entityOf(entities, id)?.properties.get('full'));
  }
}

function isListed({ schema, target }: Entity): boolean {
  return isParty(schema) || (target === true && schema !== 'Address' && !DESCRIBING.has(schema));
}

/** JSON Lines, as OpenSanctions exports them, plain or nested. */
export function readFollowTheMoney(bytes: Buffer): Reading {
  const entities: Entities = { bytes, byId: new Map() };
  for (const { line, start, text } of linesOf(bytes)) {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch {
      throw unreadable(`is cut off, or is not JSON Lines: line ${line} is not a whole JSON object.`);
    }
    const id = idIfPlain(json);
    if (id !== undefined && !entities.byId.has(id)) entities.byId.set(id, start);
    else if (collect(entities, json) === undefined)
      throw unreadable(`line ${line} is not a FollowTheMoney entity, with "id", "schema" and "properties".`);
  }
  describeParties(entities);

  const entries: ListEntry[] = [];
  let leftOut = 0;
  for (const kept of entities.byId.values()) {
    const entity = typeof kept === 'number' ? readPlain(bytes, kept) : kept;
    if (!entity || !isListed(entity)) continue;
    const entry =
      entity.target !== false || entity.properties.has('topics') ? entryOfThing(entity) : undefined;
    if (entry?.names.length) entries.push(entry);
    else leftOut++;
  }
  const cause = `${leftOut} of its parties were left out: they have no name, or are marked as no target and have no topic or sanction.`;
  return {
    format: 'FollowTheMoney',
    entries,
    warnings: leftOut > 0 ? [fault('file', 'LEFT_OUT', cause)] : [],
  };
}
