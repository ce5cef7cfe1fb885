import { unique } from '../../collections.ts';
import type { Version } from '../../configuration/version.ts';
import { alphanumeric } from '../../ordering.ts';
import { cell, labelled, type Chapter, type Section } from '../../printable.ts';
import { counted } from '../../wording.ts';
import type { DataGroup } from '../data-group.ts';
import { typeOf } from '../field.ts';
import { groupFieldLines, identityLines } from './fields.ts';
import { byOrder } from './requirements.ts';
import type { PrintSource } from './source.ts';
import { fieldTypeNames } from './words.ts';

export function groupsUsed({ version, groups }: PrintSource): Version<DataGroup>[] {
  return unique(version.content.requirements.flatMap(({ dataGroup }) => dataGroup ?? []))
    .flatMap((id) => groups.get(id) ?? [])
    .sort(alphanumeric(({ content }) => content.name));
}

function groupSection(group: Version<DataGroup>, source: PrintSource): Section {
  const { name, description, single, primaryField, fields } = group.content;
  const users = source.version.content.requirements.filter(
    ({ dataGroup }) => dataGroup === group.configurationId,
  );
  const columns = [
    { title: 'Field', share: 30 },
    { title: 'Field type', share: 20 },
    { title: 'Configuration', share: 50 },
  ];
  const rows = fields
    .toSorted(byOrder)
    .map((field) => [
      identityLines(field),
      cell(fieldTypeNames[typeOf(field)]),
      groupFieldLines(field, source),
    ]);
  const facts = labelled([
    ['Description', description],
    ['Version', `${group.number}, ${group.status}`],
    ['Cardinality', single ? 'One row' : 'Many rows'],
    ['Primary field', primaryField],
    ['Used by', unique(users.map((each) => each.name)).join(', ')],
  ]);
  return { title: name, blocks: [...facts, { columns, rows }] };
}

export function dataGroupsChapter(source: PrintSource): Chapter {
  const groups = groupsUsed(source);
  const single = groups.filter(({ content }) => content.single).length;
  const fields = groups.flatMap(({ content }) => content.fields).length;
  const text =
    groups.length === 0
      ? 'This version uses no data group.'
      : `A data group is a set of fields that is filled in as a row. This version uses ${counted(groups.length, 'data group')} ` +
        `with ${counted(fields, 'field')} in all: ${groups.length - single} of many rows and ${single} of one row. ` +
        'Data groups are versioned apart from the policy; each is shown as it stood when this document was generated.';
  return {
    title: 'Data groups',
    blocks: [{ text }],
    sections: groups.map((each) => groupSection(each, source)),
  };
}
