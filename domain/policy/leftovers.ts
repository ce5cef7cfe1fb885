import type { Properties } from '../entities/properties.ts';
import { factsAbout, formOf, type Assessment, type Subject } from './assess.ts';
import { evaluate } from './evaluate.ts';
import { dataRequirements } from './policy.ts';

/** A stored value whose field no longer applies, such as a county after the client has left Ireland. */
export interface Leftover {
  datakey: string;
  /** Its field is read-only, so it cannot be cleared. */
  locked: boolean;
}

/** The stored values whose policy is out of scope, or whose field is gone or hidden by its conditions. */
export function leftoversOf(
  subject: Subject,
  stored: Properties,
  { properties, inScope }: Assessment,
): Leftover[] {
  const facts = factsAbout(subject, properties);
  // One record can be both a client and a related party, and has the values of both.
  const applying = new Set(
    (['Client', 'Related Party'] as const)
      .flatMap((target) => evaluate(formOf({ ...subject, target }, inScope).entries, facts))
      .map(({ placed }) => placed.field.datakey),
  );
  const everyField = subject.policies.flatMap(({ content }) => dataRequirements(content));
  const ownFields = formOf(subject, subject.policies).entries.map(({ field }) => field);
  return Object.keys(stored).flatMap((datakey) => {
    if (applying.has(datakey)) return [];
    const fields = ownFields.filter((field) => field.datakey === datakey);
    const isOfAnotherForm = fields.length === 0 && everyField.some((field) => field.datakey === datakey);
    return isOfAnotherForm ? [] : { datakey, locked: fields.some(({ rules }) => rules?.readOnly) };
  });
}
