import { isDict } from '../../domain/collections.ts';
import { entryOfThing, isParty, type Thing } from '../../domain/lists/follow-the-money.ts';
import { fault } from '../../domain/refusal.ts';
import { unreadable } from '../tables/grid.ts';
import type { Reading } from './reading.ts';

type Entity = Thing & { target?: boolean };

/** Entities that describe a party: the property that names it, and what each other property is to the party. */
const DESCRIBING = new Map([
  ['Sanction', { party: 'entity', gives: { program: 'program', programId: 'programId', reason: 'notes' } }],
  ['Passport', { party: 'holder', gives: { number: 'passportNumber', passportNumber: 'passportNumber' } }],
  ['Identification', { party: 'holder', gives: { number: 'idNumber' } }],
]);
/** As deep as a nested export goes. */
const MAX_DEPTH = 4;

function* linesOf(bytes: Buffer): Generator<[number, string]> {
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const found = bytes.indexOf('\n', start);
    const end = found < 0 ? bytes.length : found;
    const text = bytes.toString('utf8', start, end).trim();
    if (text) yield [line, text];
    start = end + 1;
  }
}

function add({ properties }: Thing, name: string, values: readonly string[] = []): void {
  if (values.length > 0) properties.set(name, [...(properties.get(name) ?? []), ...values]);
}

/** Adds an entity, and those nested in it, and gives its id. An entity may come in fragments. */
function collect(entities: Map<string, Entity>, json: unknown, depth = 0): string | undefined {
  if (!isDict(json) || depth > MAX_DEPTH) return undefined;
  const { id, schema, caption, target, properties = {} } = json;
  if (typeof id !== 'string' || typeof schema !== 'string' || !isDict(properties)) return undefined;
  const entity: Entity = entities.get(id) ?? { id, schema, properties: new Map() };
  entities.set(id, entity);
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

function describeParties(entities: Map<string, Entity>): void {
  for (const entity of entities.values()) {
    const { party = '', gives = {} } = DESCRIBING.get(entity.schema) ?? {};
    for (const id of entity.properties.get(party) ?? []) {
      const described = entities.get(id);
      if (!described) continue;
      if (entity.schema === 'Sanction') described.target = true;
      for (const [from, to] of Object.entries<string | undefined>(gives))
        add(described, to ?? from, entity.properties.get(from));
    }
    for (const id of entity.properties.get('addressEntity') ?? [])
      add(entity, 'address', entities.get(id)?.properties.get('full'));
  }
}

/** JSON Lines, as OpenSanctions exports them, plain or nested. */
export function readFollowTheMoney(bytes: Buffer): Reading {
  const entities = new Map<string, Entity>();
  for (const [line, text] of linesOf(bytes)) {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch {
      throw unreadable(`is cut off, or is not JSON Lines: line ${line} is not a whole JSON object.`);
    }
    if (collect(entities, json) === undefined)
      throw unreadable(`line ${line} is not a FollowTheMoney entity, with "id", "schema" and "properties".`);
  }
  describeParties(entities);

  const parties = [...entities.values()].filter(
    ({ schema, target }) =>
      isParty(schema) || (target === true && schema !== 'Address' && !DESCRIBING.has(schema)),
  );
  const entries = parties
    .filter(({ target, properties }) => target !== false || properties.has('topics'))
    .map(entryOfThing)
    .filter(({ names }) => names.length > 0);
  const leftOut = parties.length - entries.length;
  const cause = `${leftOut} of its parties were left out: they have no name, or are marked as no target and have no topic or sanction.`;
  return {
    format: 'FollowTheMoney',
    entries,
    warnings: leftOut > 0 ? [fault('file', 'LEFT_OUT', cause)] : [],
  };
}
