import { mapValues, own, sameData, unique } from '../collections.ts';
import { applyChanges, compact, isCollection, type Properties, type Value } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { assess, formOf, type Assessment, type Subject } from './assess.ts';
import { checkValues, type CheckContext } from './check-values.ts';
import type { Field } from './field.ts';
import type { ReferenceData } from './form.ts';
import { leftoversOf } from './leftovers.ts';
import { dataRequirements, isRelationshipDetail, type PolicyVersion } from './policy.ts';
import { sanitizeRichText } from './rich-text.ts';
import { mismatch, rulebookOf } from './rulebook.ts';
import { isGlobal } from './scope.ts';

export interface Save {
  /** Undefined when the record is being created. */
  before?: Properties;
  sent: Properties;
  categories?: readonly string[];
  /** The policies that the request names. With none, those in scope. */
  named?: readonly PolicyVersion[];
}

function whyRefused(subject: Subject, categories: readonly string[] | undefined, datakey: string): string {
  const { entityType, target = 'Client' } = subject;
  const all = rulebookOf(subject.policies).filter(({ field }) => field.type === 'Data');
  const same = all.filter(({ field }) => field.datakey === datakey);
  if (same.length === 0) {
    return `no policy has a field with this datakey.${didYouMean(
      datakey,
      all.map(({ field }) => field.datakey),
    )}`;
  }
  const fitting = same.filter(({ field }) => !mismatch(field, { entityType, target }));
  if (fitting.length === 0)
    return `is not a field for the entity type ${quote(entityType ?? '')} as a ${target}.`;
  if (fitting.every(({ field }) => isRelationshipDetail(field) !== Boolean(subject.ofRelationship))) {
    return subject.ofRelationship
      ? 'is a field of the party, and not a relationship detail.'
      : 'is a relationship detail, which belongs on the association.';
  }
  const inCategory = fitting.filter(({ field }) => !mismatch(field, { target, categories }));
  return inCategory.length === 0
    ? `belongs to the category ${listOf(unique(fitting.map(({ category }) => category)))}, which the request does not name.`
    : `belongs to the jurisdiction ${listOf(unique(inCategory.map((entry) => entry.jurisdiction)))}, which is outside this request.`;
}

function sanitized(fields: readonly Field[], values: Properties, data: ReferenceData): Properties {
  const special = new Map(
    fields.filter((f) => f.fieldType === 'richText' || f.dataGroup).map((f) => [f.datakey, f]),
  );
  return mapValues(values, (value, datakey): Value => {
    const field = special.get(datakey);
    if (field?.fieldType === 'richText' && typeof value === 'string') return sanitizeRichText(value);
    const group = field?.dataGroup === undefined ? undefined : data.dataGroup(field.dataGroup);
    if (!group || !isCollection(value)) return value;
    const rows = mapValues(value.rows, (row) => sanitized(group.fields, row, data) as typeof row);
    return { dataGroupId: value.dataGroupId ?? field?.dataGroup, rows };
  });
}

/**
 * The values sent, less the leftovers that are only sent back or cleared. A leftover is a stored value that
 * no policy in scope has a field for any more: refusing it would leave it on the record for good.
 */
function withoutLeftovers(
  sent: Properties,
  before: Properties,
  inScope: readonly PolicyVersion[],
  everyField: readonly Field[],
): Properties {
  const governed = new Set(
    inScope.flatMap(({ content }) => dataRequirements(content).map(({ datakey }) => datakey)),
  );
  const readOnly = new Set(everyField.filter(({ rules }) => rules?.readOnly).map(({ datakey }) => datakey));
  return mapValues(sent, (value, datakey) => {
    const stored = own(before, datakey);
    if (stored === undefined || governed.has(datakey)) return value;
    const kept = compact(value);
    return (kept === undefined ? !readOnly.has(datakey) : sameData(kept, stored)) ? undefined : value;
  });
}

/** The values sent, less those that clear a leftover. Any form can clear one, since no form has its field. */
function withoutClearedLeftovers(
  subject: Subject,
  sent: Properties,
  before: Properties,
  after: Assessment,
): Properties {
  const cleared = mapValues(sent, (value, datakey) =>
    compact(value) === undefined ? own(before, datakey) : undefined,
  );
  if (Object.keys(cleared).length === 0) return sent;
  const free = new Set(
    leftoversOf(subject, cleared, after).flatMap(({ datakey, locked }) => (locked ? [] : datakey)),
  );
  return mapValues(sent, (value, datakey) => (free.has(datakey) ? undefined : value));
}

/** A save as policy judges it: the record after it, and what is wrong with the values sent. */
export function judgeSave(
  subject: Subject,
  save: Save,
  world: CheckContext,
): Assessment & { faults: Fault[] } {
  const { before, categories, named } = save;
  const everyField = formOf(subject, subject.policies).entries.map(({ field }) => field);
  // Fen-X's own examples send the entity's type among its properties, for conditions to read.
  const echoed =
    own(save.sent, 'entityType') === subject.entityType &&
    !everyField.some((f) => f.datakey === 'entityType');
  const given = mapValues(save.sent, (value, key) => (echoed && key === 'entityType' ? undefined : value));
  const sent = sanitized(everyField, given, world.data);
  const assessment = assess(subject, applyChanges(before ?? {}, sent), before, sent);

  // The request says which fields it may touch. Every policy in scope has its say on them, named or not.
  const reach = named?.length ? unique([...subject.policies.filter(isGlobal), ...named]) : assessment.inScope;
  const reachable = new Set(formOf(subject, reach, categories).entries.map(({ slot }) => slot));
  const governed = new Set(formOf(subject, assessment.inScope, categories).entries.map(({ slot }) => slot));
  const form = formOf(subject, unique([...assessment.inScope, ...reach]), categories);
  const entries = form.entries.filter(
    ({ slot, policy }) => reachable.has(slot) && (assessment.inScope.includes(policy) || !governed.has(slot)),
  );
  const narrowed = Boolean(named?.length) || Boolean(categories?.length);
  const checked = before && !narrowed ? withoutLeftovers(sent, before, assessment.inScope, everyField) : sent;
  const edit = {
    sent: withoutClearedLeftovers(subject, checked, before ?? {}, assessment),
    before: before ?? {},
    after: assessment.properties,
    creating: before === undefined,
  };
  const faults = checkValues({ ...form, entries }, edit, world, (datakey) =>
    whyRefused(subject, categories, datakey),
  );

  if (Buffer.byteLength(JSON.stringify(assessment.properties)) > limits.recordBytes) {
    faults.push(
      fault(
        'properties',
        'TOO_LARGE',
        `would make the record larger than the limit of ${limits.recordBytes} bytes.`,
      ),
    );
  }
  return { ...assessment, faults };
}
