import { invalid } from '../refusal.ts';

export interface User {
  id: string;
  email: string;
  firstName: string;
  lastName: string;
  enabled: boolean;
  version: number;
  createdAt: string;
}

/** The one spelling under which an address is stored, looked up and throttled. */
export function normalEmail(email: string): string {
  return email.trim().normalize('NFC').toLowerCase();
}

export function readEmail(given: string): string {
  const email = normalEmail(given);
  if (/^[^\s@]+@[^\s@]+$/.test(email)) return email;
  throw invalid('email', 'INVALID_VALUE', 'must be an address like name@example.com.', given);
}

export function labelOf({ firstName, lastName, email }: User): string {
  return `${firstName} ${lastName}`.trim() || email;
}
