import { useState } from 'react';
import type { Form } from './use-form.ts';
import { own } from './values.ts';

/** The datakeys that have needed attention since the form was opened. One stays after it is filled in. */
export function useMissingFields({ layout }: Form): readonly string[] {
  const [known, setKnown] = useState<string[]>([]);
  const { fields = [], stored = {}, missing = [], faults = [] } = layout.data ?? {};
  const wanting = new Set([...missing, ...faults].map(({ field }) => field.split('.')[0]));
  const added = fields
    .filter(({ datakey, isMandatory }) => wanting.has(datakey) || (isMandatory && !own(stored, datakey)))
    .map(({ datakey }) => datakey)
    .filter((datakey) => !known.includes(datakey));
  if (added.length > 0) setKnown([...known, ...added]);
  return known;
}
