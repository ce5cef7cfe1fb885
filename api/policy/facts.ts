import { isDict, mapValues, own, type Dict } from '../../domain/collections.ts';
import {
  dataSources,
  entityTypeIn,
  factsOf,
  type Fact,
  type Facts,
  type Sources,
} from '../../domain/conditions/facts.ts';
import { applyChanges, entityTypes, type EntityType } from '../../domain/entities/properties.ts';
import { invalid } from '../../domain/refusal.ts';
import { limits } from '../../domain/limits.ts';
import {
  Anything,
  described,
  Dictionary,
  Shape,
  Text,
  type Static,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';

const DataSources = Shape(
  {},
  Object.fromEntries(dataSources.map((name) => [name, Anything])) as Record<string, TSchema>,
);

/** The members of a request that conditions are judged on. */
export const factMembers = { properties: PropertiesSent, dataSources: DataSources };

/** How the older versions of the logic engines take an entity's data. */
export const FlatValues = described(Dictionary(Text(limits.value)), 'Values as text, by datakey.');

/** Whether a request's `data` is flat values, and not `properties` with `dataSources`. */
export function isFlat(data: unknown): boolean {
  return isDict(data) && !Object.keys(factMembers).some((member) => isDict(own(data, member)));
}

function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (isDict(value)) return textsIn(own(value, 'value'));
  const scalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return scalar ? [String(value)] : [];
}

/** Some of Fen-X's sources sort their properties by type. A condition can test only the single ones. */
function valuesIn(properties: unknown): Dict<unknown> {
  if (!isDict(properties)) return {};
  const singles = own(properties, 'singleProperties');
  return isDict(singles) ? singles : properties;
}

/** A source is an object, perhaps with its fields under `properties`, or a list of such, as products are. */
function readSource(sent: unknown, origin: string): Dict<Fact> {
  const wrapped = origin === 'relatedProducts' && isDict(sent) && Array.isArray(sent.products);
  const source = wrapped ? sent.products : sent;
  const fields = new Map<string, string[]>();
  for (const item of [source].flat().filter(isDict)) {
    const { properties, ...direct } = item;
    for (const [name, value] of Object.entries({ ...direct, ...valuesIn(properties) })) {
      const texts = fields.get(name) ?? [];
      for (const text of textsIn(value)) texts.push(text);
      fields.set(name, texts);
    }
  }
  const listed = (name: string): boolean => !isDict(source) || Array.isArray(own(source, name));
  return mapValues(Object.fromEntries(fields), (texts, name) => (listed(name) ? texts : texts[0]));
}

export function readFacts(sent: {
  properties?: Static<typeof PropertiesSent>;
  /** Flat values. Where both have a datakey, `properties` wins. */
  data?: Dict<string>;
  dataSources?: Dict<unknown>;
  entityType?: EntityType;
}): Facts {
  const properties = applyChanges({}, { ...sent.data, ...readProperties(sent.properties) });
  const sources: Sources = mapValues(sent.dataSources ?? {}, readSource);
  const named = sent.entityType ?? entityTypeIn({ properties, sources });
  const type = entityTypes.find((each) => each.toLowerCase() === named?.toLowerCase());
  // A misspelt type would match no requirement, and so look like a client of whom nothing is asked.
  if (named !== undefined && !type) {
    throw invalid(
      'entityType',
      'INVALID_VALUE',
      `must be one of ${listOf(entityTypes)}, not ${quote(named)}.`,
      named,
    );
  }
  return factsOf(type, properties, sources);
}
