import { Type } from '@sinclair/typebox';
import { mapValues, type Dict } from '../../domain/collections.ts';
import { isCollection, type Properties, type Value } from '../../domain/entities/properties.ts';
import { limits } from '../../domain/limits.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import {
  described,
  Dictionary,
  Id,
  named,
  OneOf,
  Ref,
  setId,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';

const propertyTypes = ['Single', 'Collection', 'Custom'] as const;

interface WireProperty {
  type?: (typeof propertyTypes)[number];
  discriminator?: (typeof propertyTypes)[number];
  value?: string;
  valueId?: string;
  dataGroupId?: string;
  collections?: Dict<{ properties?: Dict<string> }>;
  customTypeId?: string;
  properties?: Dict<WireProperty>;
}

const Property = named(
  'Property',
  Shape(
    {},
    {
      type: OneOf(propertyTypes),
      discriminator: OneOf(propertyTypes),
      value: Text(limits.value),
      valueId: described(Text(limits.value), 'Only repeats the value, which must be sent too.'),
      dataGroupId: Id,
      collections: Dictionary(Shape({}, { properties: Dictionary(Text(limits.value)) }), limits.rows),
      customTypeId: Text(limits.name),
      properties: Dictionary(Ref<WireProperty>('Property')),
    },
  ),
);

export const PropertiesSent = Dictionary(Property);

/** An answer's property has only the members of its own type, so it passes through unshaped. */
export const PropertyShown = Type.Unsafe<WireProperty>({ oneOf: [Property] });
export const PropertiesShown = Dictionary(PropertyShown);

/** The member that carries the value of each type. */
const carriers = { Single: 'value', Collection: 'collections', Custom: 'properties' } as const;

function readValue(property: WireProperty, path: string, faults: Fault[]): Value {
  const carried = propertyTypes.filter((type) => Object.keys(property[carriers[type]] ?? {}).length > 0);
  const type = property.type ?? property.discriminator ?? carried[0] ?? 'Single';
  // With its value in the wrong member, a property would look empty and clear what is stored.
  if (carried.length > 0 && !carried.includes(type)) {
    faults.push(fault(path, 'WRONG_TYPE', `a ${type} property has its content in "${carriers[type]}".`));
  }
  if (property.valueId && !property.value)
    faults.push(
      fault(path, 'NOT_SERVED', 'has a valueId and no value. Lookup values have no ids, so send the value.'),
    );
  if (type === 'Single') return property.value ?? '';
  if (type === 'Custom') {
    return {
      customTypeId: property.customTypeId,
      properties: mapValues(property.properties ?? {}, (inner, key) =>
        readValue(inner, `${path}.${key}`, faults),
      ),
    };
  }
  return {
    dataGroupId: setId(property.dataGroupId),
    rows: mapValues(property.collections ?? {}, (row) => row.properties ?? {}),
  };
}

export function readProperties(properties: Dict<WireProperty> = {}): Properties {
  const faults: Fault[] = [];
  const values = mapValues(properties, (property, datakey) => readValue(property, datakey, faults));
  refuseFaults(faults);
  return values;
}

export function presentValue(value: Value): WireProperty {
  if (typeof value === 'string') return { value, type: 'Single', discriminator: 'Single' };
  if (isCollection(value)) {
    const collections = mapValues(value.rows, (properties) => ({ properties }));
    return { dataGroupId: value.dataGroupId, collections, type: 'Collection', discriminator: 'Collection' };
  }
  return {
    ...value,
    properties: presentProperties(value.properties),
    type: 'Custom',
    discriminator: 'Custom',
  };
}

export function presentProperties(properties: Properties): Record<string, WireProperty> {
  return mapValues(properties, presentValue);
}
