import { groupBy, unique } from '../../collections.ts';
import { alphanumeric, ascending, inOrder } from '../../ordering.ts';
import { cell, type Chapter, type Pairs, type Table } from '../../printable.ts';
import { counted } from '../../wording.ts';
import { typeOf } from '../field.ts';
import { dataRequirements, targetOf, type Requirement, type RequirementType } from '../policy.ts';
import { staticCase, type Case } from '../rules.ts';
import { groupsUsed } from './data-groups.ts';
import { categoriesOf, isConditional } from './requirements.ts';
import type { PrintSource } from './source.ts';
import { fieldTypeNames, requirementTypeNames } from './words.ts';

type Counts = [name: string, count: number][];

function countTable(title: string, unit: string, counts: Counts): Table {
  return {
    columns: [
      { title, share: 80 },
      { title: unit, share: 20, numeric: true },
    ],
    rows: counts.map((row) => row.map(cell)),
  };
}

function distribution(title: string, unit: string, names: string[]): Table {
  const counts: Counts = [...groupBy(names, (name) => name)].map(([name, { length }]) => [name, length]);
  return countTable(
    title,
    unit,
    counts.sort(
      inOrder(
        ascending(([, count]) => -count),
        alphanumeric(([name]) => name),
      ),
    ),
  );
}

function isMandatory({ rules }: Requirement): boolean {
  return staticCase(rules?.mandatory) !== undefined;
}

const features: Record<string, (requirement: Requirement) => unknown> = {
  'Applies only under conditions': isConditional,
  'Validates what is entered': ({ rules = {} }) =>
    Object.keys(rules).some((name) => name !== 'mandatory' && name !== 'readOnly'),
  'Has a rule that depends on other data': ({ rules = {} }) =>
    Object.values<Case[]>(rules)
      .flat()
      .some(({ when }) => when),
  'Is read-only, always or under conditions': ({ rules }) => rules?.readOnly?.length,
  'Has a default or a conditional value': (each) => each.defaultValue || each.conditionalValues?.length,
  'Names the documents that it accepts': (each) => each.acceptableDocuments?.length,
  'Names access layers': ({ accessLayers }) =>
    accessLayers?.geographic?.length || accessLayers?.businessRelated?.length,
  'Applies to every entity type': ({ entityType }) => entityType === 'All',
  'Applies to related parties': (each) => targetOf(each) === 'Related Party',
};

export function overviewChapter({ version: { content } }: PrintSource, information: Pairs): Chapter {
  const count = (test: (each: Requirement) => unknown): number => content.requirements.filter(test).length;
  const categories = categoriesOf(content);
  const statistics: Counts = [
    ['Requirements in all', content.requirements.length],
    ...Object.entries(requirementTypeNames).map(([type, name]): Counts[number] => [
      `${name} requirements`,
      count((each) => each.type === type),
    ]),
    ['Mandatory whenever they apply', count(isMandatory)],
    ['Mandatory under conditions', count((each) => !isMandatory(each) && each.rules?.mandatory?.length)],
    ['Sensitive data fields', count((each) => each.sensitive)],
    ['Categories', categories.length],
    ['Policy conditions', content.conditions?.length ?? 0],
  ];
  const used = Object.entries(features).map(([name, test]): Counts[number] => [name, count(test)]);
  const sizes: Counts = categories.map(([name, { length }]) => [name, length]);
  return {
    title: 'Policy overview',
    blocks: [],
    sections: [
      { title: 'Policy information', blocks: [{ pairs: information }] },
      { title: 'Statistics', blocks: [countTable('Measure', 'Count', statistics)] },
      { title: 'Categories', blocks: [countTable('Category', 'Requirements', sizes)] },
      { title: 'Key features', blocks: [countTable('A requirement that', 'Requirements', used)] },
    ],
  };
}

const purposes: Record<RequirementType, string> = {
  Data: 'Facts to record about the entity, each under its datakey.',
  Document: 'Evidence to collect.',
  eSignatureDocument: 'Documents to be signed electronically.',
  OwnershipAndControl: 'The owners and controllers who must be known, and whose identity may need verifying.',
};

export function dataModelChapter(source: PrintSource): Chapter {
  const { content } = source.version;
  const { requirements } = content;
  const data = dataRequirements(content);
  const groupFields = groupsUsed(source).flatMap((group) => group.content.fields);
  const scope =
    `This version of the ${content.jurisdiction} policy sets ${counted(requirements.length, 'requirement')}. ` +
    `Its data is held under ${counted(unique(data.map(({ datakey }) => datakey)).length, 'datakey')}, ` +
    `and in ${counted(groupFields.length, 'field')} of data groups.`;
  const kinds: Table = {
    columns: [
      { title: 'Type', share: 25 },
      { title: 'Asks for', share: 55 },
      { title: 'Requirements', share: 20, numeric: true },
    ],
    rows: (Object.keys(purposes) as RequirementType[]).map((type) =>
      [
        requirementTypeNames[type],
        purposes[type],
        requirements.filter((each) => each.type === type).length,
      ].map(cell),
    ),
  };
  const fieldTypes = [...data, ...groupFields].map((field) => fieldTypeNames[typeOf(field)]);
  const entityTypes = requirements.map(
    (each) => `${each.entityType === 'All' ? 'All entity types' : each.entityType}, as ${targetOf(each)}`,
  );
  const reading = [
    {
      label: 'Validation',
      text: 'A value is checked against its rules when it is saved. Mandatory data is checked when the task that collects it is completed.',
    },
    {
      label: 'Conditions',
      text: "They are evaluated against the entity's data whenever it changes. Where a rule or a value has several cases, the first that holds applies.",
    },
    {
      label: 'Other policies',
      text: 'Every policy in scope applies to an entity. If several requirements share a type and a datakey, only one is used. An editable one wins over a read-only one, then a mandatory one wins, and then the first by jurisdiction and by category.',
    },
    {
      label: 'Access',
      text: 'A record can be read only by those who hold one of its geographic access layers and one of its business layers.',
    },
  ];
  return {
    title: 'Data model summary',
    blocks: [{ text: scope }],
    sections: [
      { title: 'Requirement types', blocks: [kinds] },
      { title: 'Field types', blocks: [distribution('Field type', 'Fields', fieldTypes)] },
      { title: 'Entity types', blocks: [distribution('Entity type and role', 'Requirements', entityTypes)] },
      { title: 'How the policy is applied', blocks: reading },
    ],
  };
}
