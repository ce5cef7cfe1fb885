import { unique } from '../collections.ts';
import { fault, refuseFaults } from '../refusal.ts';
import { quote } from '../wording.ts';

/** How an API client is answered where Fen-X and release 0.1.0 differ. Only `api/` acts on it. */
export const dialects = ['anteroom', 'fenx'] as const;

export type Dialect = (typeof dialects)[number];

function originOf(text: string): string | undefined {
  const url = URL.parse(text.trim());
  const isBare = url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;
  return isBare && !text.includes('*') ? url.origin : undefined;
}

/** The origins as a browser writes them in its Origin header. */
export function readOrigins(given: readonly string[]): string[] {
  const cause =
    'is not an origin. Write a scheme and a host, with no path or wildcard, such as https://crm.example.com.';
  refuseFaults(
    given.flatMap((each) =>
      originOf(each) ? [] : fault('origins', 'INVALID_VALUE', `${quote(each)} ${cause}`, each),
    ),
  );
  return unique(given.flatMap((each) => originOf(each) ?? []));
}
