import type { ReactNode } from 'react';
import type { Bound } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';

/** The API would take the name of an existing list as an update of that list. */
export function requireFreeName(name: string, taken: readonly string[]): void {
  if (taken.some((each) => each.toLowerCase() === name.trim().toLowerCase()))
    throw new Error('A list has that name already. Open it to update it, or choose another name.');
}

/** `current` is the list's category, which stays if the field is left empty. */
export function CategoryField({
  current,
  ...bound
}: Bound<string | undefined> & { current?: string | null }): ReactNode {
  return (
    <TextField
      label="Category"
      description="The category for entries that have none. Later versions keep it."
      placeholder={current ?? 'Sanctions'}
      suggestions={['Sanctions', 'PEP', 'Export control', 'Internal']}
      {...bound}
    />
  );
}
