import type { FormSubject } from './use-form.ts';
import type { Field } from './values.ts';

export interface InputProps {
  field: Field;
  subject: FormSubject;
  value: string;
  onChange: (value: string) => void;
  error?: string;
  readOnly?: boolean;
}

/** What every input of Mantine's is given. */
export interface Common {
  label: string;
  withAsterisk: boolean;
  error?: string;
  readOnly: boolean;
  variant: 'filled' | 'default';
  'aria-required': boolean;
}

export interface KindProps extends InputProps {
  common: Common;
}
