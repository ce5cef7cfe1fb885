import { mapValues, own, type Dict } from '../collections.ts';
import type { Properties, Row, Value } from '../entities/properties.ts';

/** What a condition can test: a property's value, or a list such as the types of the open journeys. */
export type Fact = Value | readonly string[];

export function isList(fact: Fact): fact is readonly string[] {
  return Array.isArray(fact);
}

export const dataSources = [
  'entityDataMetadata',
  'eventIngress',
  'changedFields',
  'currentJourneys',
  'entityAssociation',
  'relatedProducts',
  'relatedClient',
  'screening',
  'taskResult',
] as const;
export type DataSource = (typeof dataSources)[number];
export type Sources = Partial<Record<DataSource, Dict<Fact>>>;

export interface Facts {
  properties: Properties;
  sources: Sources;
  /** The row of a data group that is being judged. */
  row?: Row;
}

/** Where an operand reads: the entity's own data, the current row, or a named source. */
export type Origin = 'entityData' | 'currentDataGroupItem' | DataSource;
export const origins: readonly Origin[] = ['entityData', 'currentDataGroupItem', ...dataSources];

export function originNamed(name: string): Origin | undefined {
  return origins.find((origin) => origin.toLowerCase() === name.toLowerCase());
}

function riskIn({ entityDataMetadata = {} }: Sources): Properties {
  return mapValues(entityDataMetadata, (fact, key) =>
    ['riskCategory', 'riskLevel'].includes(key) && typeof fact === 'string' ? fact : undefined,
  );
}

/** An entity's type and risk are its metadata, which a condition can also test as if they were its own data. */
export function factsOf(type: string | undefined, properties: Properties, sources: Sources = {}): Facts {
  if (type === undefined) return { properties, sources };
  return {
    properties: { ...properties, ...riskIn(sources), entityType: type },
    sources: { ...sources, entityDataMetadata: { ...sources.entityDataMetadata, entityType: type } },
  };
}

export function entityTypeIn({ properties, sources }: Facts): string | undefined {
  const type = own(sources.entityDataMetadata, 'entityType') ?? own(properties, 'entityType');
  return typeof type === 'string' ? type : undefined;
}
