import { isDict, mapValues, own, sameData, type Dict } from '../collections.ts';
import type { Operand } from '../conditions/condition.ts';
import { describeCondition, type Namer } from '../conditions/describe.ts';
import type { JourneySchema } from '../journeys/schema.ts';
import { referByName } from '../journeys/step-references.ts';
import { kinds, type Contents, type Kind, type Rename } from './kinds.ts';

/** One difference between two versions, in words. */
export interface Difference {
  action: 'Added' | 'Removed' | 'Changed' | 'Reordered';
  /** From the outside in: `Requirements`, `Country`, `Rules`, `Mandatory`. */
  place: string[];
  before?: string;
  after?: string;
}

const MOST_LISTED = 200;

/** Their keys are the user's own text, such as a lookup's values. */
const isDictionary = (key: string): boolean => ['values', 'children', 'byType', 'properties'].includes(key);

function labelOf(key: string, within: string): string {
  if (isDictionary(within)) return key;
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (c) => c.toUpperCase());
}

function membersOf(record: Dict<unknown>, within: string): string[] {
  return Object.keys(record).filter(
    (key) => record[key] !== undefined && (key !== 'id' || isDictionary(within)),
  );
}

function listed(texts: readonly string[], separator: string): string {
  const more = texts.length > MOST_LISTED ? ` and ${texts.length - MOST_LISTED} more` : '';
  return texts.slice(0, MOST_LISTED).join(separator) + more;
}

function inWords(value: unknown, key: string, depth = 0): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return typeof value === 'string' ? value : JSON.stringify(value);
  if (Array.isArray(value)) {
    const items = value.map((each) => inWords(each, key, depth + 1));
    return listed(items, ', ');
  }
  const record = value as Dict<unknown>;
  const members = membersOf(record, key).map(
    (each) => `${labelOf(each, key)}: ${inWords(record[each], isDictionary(key) ? '' : each, depth + 1)}`,
  );
  if (members.length === 0) return 'yes';
  return depth === 0 ? listed(members, '\n') : `(${listed(members, '; ')})`;
}

function nameOf(item: unknown, position: number): string {
  const name = isDict(item) ? item.name : item;
  return typeof name === 'string' ? name : `No. ${position + 1}`;
}

/** Items are told apart by id, else by name, else by position. */
function byIdentity(items: readonly unknown[]): Map<string, { item: unknown; name: string }> {
  const found = new Map<string, { item: unknown; name: string }>();
  for (const [position, item] of items.entries()) {
    const name = nameOf(item, position);
    const identity = isDict(item) && typeof item.id === 'string' ? item.id : name;
    found.set(found.has(identity) ? `${identity}\0${position}` : identity, { item, name });
  }
  return found;
}

function betweenLists(before: unknown[], after: unknown[], key: string, place: string[]): Difference[] {
  const [old, fresh] = [byIdentity(before), byIdentity(after)];
  const namesOf = (side: typeof old, other: typeof old, shared: boolean): string[] =>
    [...side].filter(([identity]) => other.has(identity) === shared).map(([, { name }]) => name);
  const orderOf = (side: typeof old, other: typeof old): string[] =>
    [...side.keys()].filter((identity) => other.has(identity));
  const found: Difference[] = [];
  if (!sameData(orderOf(old, fresh), orderOf(fresh, old))) {
    const [was, is] = [namesOf(old, fresh, true), namesOf(fresh, old, true)];
    found.push({ action: 'Reordered', place, before: listed(was, ', '), after: listed(is, ', ') });
  }
  if (![...before, ...after].some(isDict)) {
    const [gone, come] = [namesOf(old, fresh, false), namesOf(fresh, old, false)];
    if (gone.length > 0) found.push({ action: 'Removed', place, before: listed(gone, ', ') });
    if (come.length > 0) found.push({ action: 'Added', place, after: listed(come, ', ') });
    return found;
  }
  return found.concat(
    [...new Map([...old, ...fresh])].flatMap(([identity, { name }]) =>
      between(old.get(identity)?.item, fresh.get(identity)?.item, `${key}[]`, [...place, name]),
    ),
  );
}

function between(before: unknown, after: unknown, key: string, place: string[]): Difference[] {
  if (sameData(before, after)) return [];
  const [old, fresh] = [before ?? [], after ?? []];
  const hasItems = [old, fresh].flat().some((item) => !isDict(item) || 'name' in item);
  if (Array.isArray(old) && Array.isArray(fresh) && hasItems) return betweenLists(old, fresh, key, place);
  if (isDict(before) && isDict(after)) {
    return membersOf({ ...before, ...after }, key).flatMap((each) =>
      between(own(before, each), own(after, each), isDictionary(key) ? '' : each, [
        ...place,
        labelOf(each, key),
      ]),
    );
  }
  const [was, is] = [before, after].map((side) => (side === undefined ? undefined : inWords(side, key)));
  if (was === is) return [];
  const action = was === undefined ? 'Added' : is === undefined ? 'Removed' : 'Changed';
  return [{ action, place, before: was, after: is }];
}

function withConditionsInWords(value: unknown, key: string, nameOf?: Namer): unknown {
  if (typeof value !== 'object' || isDictionary(key)) return value;
  if (key === 'when' || key === 'conditions') {
    const any = [value as Operand | Operand[]].flat();
    return any.map((each) => describeCondition(each, any.length > 1, nameOf)).join(' or ');
  }
  if (Array.isArray(value)) return value.map((item) => withConditionsInWords(item, '', nameOf));
  return mapValues(value as Dict<unknown>, (member, name) => withConditionsInWords(member, name, nameOf));
}

/** What differs between two versions. With no `before`, everything is new. */
export function compareVersions<K extends Kind>(
  kind: K,
  before: Contents[K] | undefined,
  after: Contents[K],
  rename: Rename,
  fieldName?: Namer,
): Difference[] {
  const readable = (content: Contents[K]): unknown => {
    const named = kinds[kind].mapReferences(content, rename);
    const plain = kind === 'journeySchema' ? referByName(named as JourneySchema).schema : named;
    return withConditionsInWords(plain, '', fieldName);
  };
  return between(before ? readable(before) : {}, readable(after), '', []);
}
