import { labelled, type Line } from '../../printable.ts';
import { typeOf, type Field } from '../field.ts';
import { ownershipRuleNames, type Requirement } from '../policy.ts';
import type { PrintSource } from './source.ts';
import {
  casesInWords,
  conditionInWords,
  fieldTypeNames,
  range,
  rulesInWords,
  tooltipInWords,
  withMessage,
} from './words.ts';

const displayNames = { dropdown: 'Dropdown', radioButtons: 'Radio buttons', checkboxes: 'Checkboxes' };

const ownershipPhrases: Record<(typeof ownershipRuleNames)[number], string> = {
  partyCount: 'Number of parties',
  addAllParties: 'All parties must be added',
  idvIsMandatory: 'Identity verification is mandatory',
  idvPartyCount: 'Number of parties to verify',
  idvAllParties: 'All parties must be verified',
};

function ownershipLines({ ownership = {} }: Requirement): Line[] {
  const { partyTypes, partyEntityTypes, threshold, directOnly, idv, idvName, idvTooltip } = ownership;
  return [
    ...labelled([
      ['Party types', partyTypes?.join(', ')],
      ['Parties that are', partyEntityTypes?.join(', ')],
      ['Ownership threshold', threshold !== undefined && `${threshold}%`],
      ['Associations', directOnly && 'Direct only'],
      ['Identity verification', idv && (idvName || 'Required')],
      ['Guidance on verification', tooltipInWords(idvTooltip)],
    ]),
    ...ownershipRuleNames.flatMap((name) => {
      const rule = ownership[name];
      if (!rule) return [];
      const bounds = (rule.minValue ?? rule.maxValue) === undefined ? '' : `: ${range(rule)}`;
      return { label: 'Rule', text: withMessage(ownershipPhrases[name] + bounds, rule.message) };
    }),
  ];
}

function valueLines(field: Field, { names }: PrintSource): Line[] {
  const nameOf = (id: string | undefined): string | undefined => id && (names.get(id) ?? `${id} (deleted)`);
  const assigned = casesInWords(field.conditionalValues ?? [], ({ value }) =>
    value ? `"${value}"` : 'Empty',
  );
  return [
    ...labelled([
      ['Lookup', nameOf(field.lookup)],
      ['Linked lookup', nameOf(field.link)],
      ['Data group', nameOf(field.dataGroup)],
      ['Narrowed by', field.parentDatakey],
      ['Narrows', field.childDatakey],
      ['Search provider', field.searchProvider],
      ['Shown as', field.display && displayNames[field.display]],
      ['Default', field.defaultValue],
    ]),
    ...assigned.map((text) => ({ label: 'Set to', text })),
  ];
}

function isOptional({ rules = {}, ownership }: Field & Pick<Requirement, 'ownership'>): boolean {
  const demands = [rules.mandatory?.length, rules.collectionMinimumCount?.length];
  return !demands.some(Boolean) && !ownershipRuleNames.some((name) => ownership?.[name]);
}

function ruleLines(field: Field): Line[] {
  const { conditions = [], accessLayers: { geographic = [], businessRelated = [] } = {} } = field;
  return [
    ...conditions.map((each, index) => ({
      label: index === 0 ? 'Applies when' : 'Or when',
      text: conditionInWords(each),
    })),
    ...labelled([['Rule', isOptional(field) && 'Optional']]),
    ...rulesInWords(field.rules).map((text) => ({ label: 'Rule', text })),
    ...labelled([
      ['When it does not apply', field.clearWhenHidden && 'Its value is cleared'],
      ['Time zone', field.timeZone],
      ['Access layers', [...geographic, ...businessRelated].join(', ')],
    ]),
  ];
}

function closingLines(field: Field & Pick<Requirement, 'material' | 'indexable'>): Line[] {
  const marks = [
    field.sensitive && 'Sensitive',
    field.material && 'Material',
    field.indexable && 'Indexable',
  ];
  return labelled([
    ['Marked', marks.filter(Boolean).join(', ')],
    ['Description', tooltipInWords(field.description)],
  ]);
}

export function identityLines({ name, datakey, order }: Field): Line[] {
  return [
    { text: name, tone: 'strong' },
    { text: datakey, tone: 'quiet' },
    ...(order === undefined ? [] : [{ text: `Order ${order}`, tone: 'quiet' } as const]),
  ];
}

export function groupFieldLines(field: Field, source: PrintSource): Line[] {
  return [...valueLines(field, source), ...ruleLines(field), ...closingLines(field)];
}

export function requirementLines(requirement: Requirement, source: PrintSource): Line[] {
  const { type, references = [] } = requirement;
  return [
    ...labelled([
      ['Field type', type === 'Data' && fieldTypeNames[typeOf(requirement)]],
      ['Document', requirement.documentDescription],
      ['Accepted documents', requirement.acceptableDocuments?.join(', ')],
    ]),
    ...valueLines(requirement, source),
    ...ownershipLines(requirement),
    ...ruleLines(requirement),
    ...labelled([['Classification', requirement.classification]]),
    ...closingLines(requirement),
    ...labelled(
      references.map((each) => [
        'Reference',
        [each.type, each.description, each.url].filter(Boolean).join(', '),
      ]),
    ),
  ];
}
