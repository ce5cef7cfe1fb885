import { groupBy } from '../../collections.ts';
import { alphanumeric, ascending, inOrder } from '../../ordering.ts';
import { cell, type Cell, type Chapter, type Section } from '../../printable.ts';
import { counted } from '../../wording.ts';
import type { Field } from '../field.ts';
import { targetOf, type Policy, type Requirement } from '../policy.ts';
import { identityLines, requirementLines } from './fields.ts';
import type { PrintSource } from './source.ts';
import { requirementTypeNames } from './words.ts';

export const byOrder = inOrder<Field>(
  ascending(({ order }) => order),
  alphanumeric(({ name }) => name),
);

export function isConditional({ conditions }: Field): boolean {
  return Boolean(conditions?.length);
}

/** In the order in which a form would reach them. */
export function categoriesOf({ requirements }: Policy): [name: string, Requirement[]][] {
  const categories = groupBy(requirements.toSorted(byOrder), ({ category }) => category ?? '');
  return [...categories].map(([name, members]) => [name || 'Without a category', members]);
}

function statistics(requirements: Requirement[]): string {
  const types = [...groupBy(requirements, ({ type }) => type)].map(
    ([type, { length }]) => `${requirementTypeNames[type]}: ${length}.`,
  );
  const conditional = requirements.filter(isConditional).length;
  return `${counted(requirements.length, 'requirement')}. ${types.join(' ')} Static: ${requirements.length - conditional}. Conditional: ${conditional}.`;
}

function appliesTo(requirement: Requirement): Cell {
  return [
    { text: requirement.entityType === 'All' ? 'All entity types' : requirement.entityType },
    { text: targetOf(requirement) },
    { text: isConditional(requirement) ? 'Conditional' : 'Static', tone: 'quiet' },
  ];
}

export function requirementsChapter(source: PrintSource): Chapter {
  let number = 0;
  const sections = categoriesOf(source.version.content).map(([title, requirements]): Section => {
    const columns = [
      { title: 'No.', share: 7 },
      { title: 'Requirement', share: 23 },
      { title: 'Type', share: 11 },
      { title: 'Applies to', share: 13 },
      { title: 'Configuration', share: 46 },
    ];
    const rows = requirements.map((each) => [
      cell(String(++number)),
      identityLines(each),
      cell(requirementTypeNames[each.type]),
      appliesTo(each),
      requirementLines(each, source),
    ]);
    return { title, blocks: [{ text: statistics(requirements) }, { columns, rows }] };
  });
  const text =
    sections.length === 0
      ? 'This version has no requirements.'
      : 'A static requirement applies to every entity of its type and role that is in scope. A conditional one ' +
        'applies only while one of its conditions holds. Beneath each name stands its datakey, by which ' +
        "conditions refer to it; a condition's own name is in square brackets.";
  return { title: 'Requirements by category', blocks: [{ text }], sections };
}
