import { own, repeated } from '../collections.ts';
import type { Properties } from '../entities/properties.ts';
import { childrenOf, type Link } from '../lookups/link.ts';
import { valuesOf } from '../lookups/lookup.ts';
import { choicesOf } from '../scalars.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import type { Problem } from './check-rules.ts';
import { fieldTypes, typeOf, type Field } from './field.ts';
import type { Form, ReferenceData } from './form.ts';

export function choicesIn(field: Field, value: unknown): string[] {
  if (typeof value !== 'string') return [];
  return fieldTypes[typeOf(field)].multiple ? choicesOf(value) : [value];
}

/** A link is declared on the child, which names its parent, or on the parent, which names its child. */
export function parentOf(field: Field, form: Form): { datakey: string; linkId: string } | undefined {
  if (field.link && field.parentDatakey) return { datakey: field.parentDatakey, linkId: field.link };
  const parent = form.entries.find(
    (entry) => entry.field.link && entry.field.childDatakey === field.datakey,
  )?.field;
  return parent?.link ? { datakey: parent.datakey, linkId: parent.link } : undefined;
}

export function lookupIdOf(field: Field, data: ReferenceData): string | undefined {
  if (!field.link) return field.lookup;
  const link = data.link(field.link);
  return field.childDatakey && !field.parentDatakey ? link?.parentLookup : link?.childLookup;
}

const inactive = (what: string): Problem[] => [
  { code: 'NO_ACTIVE_VERSION', cause: `cannot be checked, because its ${what} has no active version.` },
];

function outsideLookup(field: Field, choices: string[], data: ReferenceData): Problem[] {
  if (choices.length === 0 || !(field.lookup ?? field.link)) return [];
  const lookup = data.lookup(lookupIdOf(field, data) ?? '');
  if (!lookup) return inactive(field.link ? 'linked lookup' : 'lookup');
  return choices
    .filter((choice) => !valuesOf(lookup).has(choice))
    .slice(0, 5)
    .map((choice) => ({
      code: 'NOT_IN_LOOKUP',
      cause: `${quote(choice)} is not in the lookup ${quote(lookup.name)}.${didYouMean(choice, lookup.values)}`,
    }));
}

interface ChoiceContext {
  form: Form;
  values: Properties;
  data: ReferenceData;
}

/** Of the choices that `pick` gives, those that do not go with what is chosen in the parent field. */
function outsideParent(
  field: Field,
  { form, values, data }: ChoiceContext,
  pick: (link: Link) => string[],
): Problem[] {
  const parent = parentOf(field, form);
  if (!parent) return [];
  const link = data.link(parent.linkId);
  if (!link) return inactive('linked lookup');
  const chosen = own(values, parent.datakey);
  const parents = typeof chosen === 'string' ? choicesOf(chosen) : [];
  const allowed = new Set(childrenOf(link, parents));
  const strays = pick(link).filter((choice) => !allowed.has(choice));
  if (strays.length === 0) return [];
  const cause =
    parents.length === 0
      ? `depends on ${parent.datakey}, which has no value.`
      : `${listOf(strays.slice(0, 5))} does not go with ${listOf(parents)} in ${parent.datakey}, by the linked lookup ${quote(link.name)}.`;
  return [{ code: 'NOT_LINKED', cause }];
}

/** Only new choices are looked up: a stored one stays when its lookup drops it. */
export function wrongChoices(field: Field, text: string, stored: unknown, context: ChoiceContext): Problem[] {
  if (!fieldTypes[typeOf(field)].source) return [];
  const choices = choicesIn(field, text);
  const [twice] = repeated(choices);
  if (twice !== undefined) return [{ code: 'INVALID_VALUE', cause: `${quote(twice)} is chosen twice.` }];
  const kept = new Set(choicesIn(field, stored));
  const added = choices.filter((choice) => !kept.has(choice));
  const problems = outsideLookup(field, added, context.data);
  if (problems.length > 0) return problems;
  return outsideParent(field, context, (link) =>
    choices.filter((each) => !kept.has(each) || isLinked(link, each)),
  );
}

function isLinked(link: Link, choice: string): boolean {
  return Object.values(link.children).some((children) => children.includes(choice));
}

/** Stored choices that belong under another parent value than the one now chosen. */
export function strandedChoices(field: Field, context: ChoiceContext): Problem[] {
  if (!fieldTypes[typeOf(field)].source) return [];
  const choices = choicesIn(field, own(context.values, field.datakey));
  if (choices.length === 0) return [];
  return outsideParent(field, context, (link) => choices.filter((choice) => isLinked(link, choice)));
}
