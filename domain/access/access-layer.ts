import { Name, Note, OneOf, Shape, type Static } from '../shapes/schema.ts';
import type { AccessLayers } from './layers.ts';

export const LayerType = OneOf(['Geographic', 'BusinessRelated']);
export const LayerDataType = OneOf(['Entity', 'Journey', 'Field', 'DataGroup', 'Document', 'Search']);

/** Its `name` is the data key that records carry. `dataType` says what it is meant for, and limits nothing. */
export const AccessLayer = Shape(
  { name: Name, type: LayerType },
  { label: Name, description: Note, dataType: LayerDataType },
);
export type AccessLayer = Static<typeof AccessLayer>;

export function layersOf(definitions: readonly AccessLayer[]): AccessLayers {
  const named = (type: AccessLayer['type']): string[] =>
    definitions.filter((layer) => layer.type === type).map(({ name }) => name);
  return { geographic: named('Geographic'), businessRelated: named('BusinessRelated') };
}
