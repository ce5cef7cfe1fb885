import type { ReactNode } from 'react';
import type { Bound } from '../configuration/edits.ts';
import { TextField } from '../configuration/inputs.tsx';

/** The API would take the name of an existing list as an update of that list. */
export function requireFreeName(name: string, taken: readonly string[]): void {
  if (taken.some((each) => each.toLowerCase() === name.trim().toLowerCase()))
    throw new Error('A list has that name already. Open it to update it, or choose another name.');
}

export function CategoryField(bound: Bound<string | undefined>): ReactNode {
  return (
    <TextField
      label="Category"
      description="The category for entries that have none."
      placeholder="Sanctions"
      suggestions={['Sanctions', 'PEP', 'Internal']}
      {...bound}
    />
  );
}
