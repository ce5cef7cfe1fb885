import { invalid } from '../refusal.ts';

export const signInRules = {
  shortestPassword: 12,
  longestPassword: 1_000,
  attempts: 10,
  attemptMinutes: 15,
  idleMinutes: 30,
  sessionHours: 12,
} as const;

const FEWEST_DISTINCT = 5;

function weaknessOf(password: string, email: string): string | undefined {
  const { shortestPassword, longestPassword } = signInRules;
  const characters = Array.from(password);
  if (characters.length < shortestPassword || characters.length > longestPassword)
    return `must have between ${shortestPassword} and ${longestPassword} characters.`;
  if (new Set(characters).size < FEWEST_DISTINCT)
    return `must have at least ${FEWEST_DISTINCT} different characters.`;
  return password.toLowerCase().includes(email) ? 'must not contain the email address.' : undefined;
}

/** The fault leaves the password out, so that it stands in no answer. */
export function requireStrongPassword(field: string, password: string, email: string): void {
  const weakness = weaknessOf(password, email);
  if (weakness) throw invalid(field, 'WEAK_PASSWORD', weakness);
}
