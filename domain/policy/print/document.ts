import { describeCondition } from '../../conditions/describe.ts';
import { cell, type Cell, type Chapter, type Pairs, type Printable } from '../../printable.ts';
import { isGlobal } from '../scope.ts';
import { dataGroupsChapter } from './data-groups.ts';
import { requirementsChapter } from './requirements.ts';
import type { PrintSource } from './source.ts';
import { dataModelChapter, overviewChapter } from './summaries.ts';
import { instant } from './words.ts';

function statusOf({ version, now }: PrintSource): string {
  if (version.status !== 'Published') return version.status;
  if (version.isActive) return 'Published, in force';
  const superseded = version.effectiveUntil !== undefined && version.effectiveUntil <= now;
  return superseded ? 'Published, superseded' : 'Published, not yet in force';
}

function particulars(source: PrintSource): Pairs {
  const { content, number, effectiveUntil, effectiveFrom, publishedAt, createdAt } = source.version;
  const published = publishedAt ?? createdAt;
  const from = effectiveFrom !== null && effectiveFrom > published ? effectiveFrom : published;
  const period: Pairs =
    effectiveUntil !== undefined && effectiveUntil < from
      ? [['Effective from', `Never: replaced or archived before ${instant(from)}`]]
      : [
          ['Effective from', instant(from)],
          ['Effective until', effectiveUntil ? instant(effectiveUntil) : 'No end is set'],
        ];
  return [
    ['Jurisdiction', content.jurisdiction],
    ['Version', String(number)],
    ['Status', statusOf(source)],
    ...period,
    ['Published', instant(published)],
    ['Generated', instant(source.now)],
  ];
}

function information(source: PrintSource): Pairs {
  const { content, createdAt, signatures, notes, configurationId, id } = source.version;
  const signed = signatures.map(({ decision, subject, at, comment }): Pairs[number] => [
    decision === 'Approve' ? 'Approved' : 'Rejected',
    `${instant(at)} by ${subject ?? 'the system'}${comment ? `: "${comment}"` : ''}`,
  ]);
  return [
    ['Name', content.name],
    ['Jurisdiction', content.jurisdiction],
    ['Data protection jurisdiction', content.dataProtectionJurisdiction ?? 'Not set'],
    ['Status', statusOf(source)],
    ['Created', instant(createdAt)],
    ...signed,
    ...(notes ? ([['Notes', notes]] satisfies Pairs) : []),
    ['Policy id', configurationId],
    ['Version id', id],
  ];
}

function conditionsChapter({ version }: PrintSource): Chapter {
  const { conditions = [] } = version.content;
  const columns = [
    { title: 'No.', share: 5 },
    { title: 'Condition', share: 35 },
    { title: 'Holds when', share: 60 },
  ];
  const rows = conditions.map((condition, index): Cell[] => [
    cell(index + 1),
    [
      { text: condition.name ?? 'Unnamed', tone: 'strong' },
      ...(condition.description ? cell(condition.description) : []),
    ],
    cell(describeCondition(condition)),
  ]);
  const text = isGlobal(version)
    ? 'The Global policy is in scope for every entity, without condition.'
    : rows.length === 0
      ? 'This version has no conditions, so it is in scope for every entity.'
      : 'The policy is in scope for an entity when any one of these conditions holds, or when a journey names its jurisdiction.';
  return {
    title: 'Policy conditions',
    blocks: [{ text }, ...(rows.length > 0 ? [{ columns, rows }] : [])],
    sections: [],
  };
}

export function printPolicy(source: PrintSource): Printable {
  const { content, number } = source.version;
  return {
    kind: 'Policy configuration',
    title: content.name,
    particulars: particulars(source),
    reference: `Version ${number} · ${content.name}`,
    chapters: [
      overviewChapter(source, information(source)),
      requirementsChapter(source),
      conditionsChapter(source),
      dataGroupsChapter(source),
      dataModelChapter(source),
    ],
  };
}
