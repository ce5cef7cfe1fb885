import { Conditions } from '../conditions/condition.ts';
import { limits } from '../limits.ts';
import {
  Flag,
  Integer,
  List,
  Name,
  named,
  Note,
  OneOf,
  PartId,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import { ConditionalValue, Rules, type RuleName } from './rules.ts';

const textRules = ['specialCharacters', 'noNumbers', 'regex', 'characterLimit', 'externalProvider'] as const;

interface FieldTypeTraits {
  /** The rules that fit it, beside `mandatory` and `readOnly`, which fit every type. */
  rules: readonly RuleName[];
  /** The configuration that its values come from. */
  source?: 'lookup' | 'link' | 'dataGroup';
  /** It may also be free text, with no source. */
  sourceOptional?: true;
  multiple?: true;
  /** How it can be shown other than as a dropdown. */
  display?: 'radioButtons' | 'checkboxes';
}

const traits = {
  text: { rules: textRules },
  textArea: { rules: textRules },
  searchText: { rules: textRules },
  richText: { rules: ['characterLimit'] },
  number: { rules: ['onlyInteger', 'noNegative', 'onlyDecimal', 'numberLimit'] },
  date: { rules: ['noFutureDates', 'noPastDates', 'dateLimit'] },
  select: { rules: [], source: 'lookup', display: 'radioButtons' },
  multiselect: { rules: ['multiSelectLimit'], source: 'lookup', multiple: true, display: 'checkboxes' },
  selectLink: { rules: [], source: 'link', display: 'radioButtons' },
  multiselectLink: { rules: ['multiSelectLimit'], source: 'link', multiple: true, display: 'checkboxes' },
  status: { rules: [], source: 'lookup', sourceOptional: true, multiple: true },
  legacyStatus: { rules: [], source: 'lookup', sourceOptional: true },
  dataGroup: { rules: ['collectionMinimumCount', 'collectionMaximumCount'], source: 'dataGroup' },
} satisfies Record<string, FieldTypeTraits>;

export type FieldType = keyof typeof traits;
export const fieldTypes: Record<FieldType, FieldTypeTraits> = traits;

export const FieldType = OneOf(Object.keys(traits) as FieldType[]);
export const Display = OneOf(['dropdown', 'radioButtons', 'checkboxes']);
export const Datakey = { ...Name, maxLength: limits.datakey };
export const Layers = Shape({}, { geographic: List(Name), businessRelated: List(Name) });

export const fieldIdentity = { id: PartId, name: Name, datakey: Datakey };

/** `lookup`, `link` and `dataGroup` hold an id when stored, and a name in a configuration file. */
export const fieldMembers = {
  fieldType: { ...FieldType, default: 'text' },
  description: Note,
  order: Integer(),
  lookup: Name,
  link: Name,
  dataGroup: Name,
  parentDatakey: Datakey,
  childDatakey: Datakey,
  searchProvider: Text(limits.name),
  display: Display,
  defaultValue: Text(limits.value),
  sensitive: Flag,
  accessLayers: Layers,
  conditions: Conditions,
  clearWhenHidden: Flag,
  conditionalValues: List(ConditionalValue, limits.conditions),
  rules: named('Rules', Rules),
  timeZone: Text(100),
};

/** What a data requirement and a field of a data group have in common. */
export const Field = Shape(fieldIdentity, fieldMembers);
export type Field = Static<typeof Field>;

export function typeOf(field: Field): FieldType {
  return field.fieldType ?? 'text';
}

/** A field's name in camel case, without digits or special characters. */
export function suggestDatakey(name: string): string {
  const words = name
    .normalize('NFC')
    .replace(/[^\p{L}\p{M}\s]/gu, '')
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word !== '');
  return words
    .map((word, index) => (index === 0 ? word : word.replace(/^./u, (c) => c.toUpperCase())))
    .join('');
}
