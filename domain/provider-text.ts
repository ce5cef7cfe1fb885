import { isDict, unique } from './collections.ts';

const MAX_CHARACTERS = 500;
const MAX_DEPTH = 4;
/** The members that hold an error's text: in World-Check One, JSON:API, RFC 9457 and the adapters' callbacks. */
const TEXT_MEMBERS = [
  'error',
  'errors',
  'errordetails',
  'errorcode',
  'title',
  'message',
  'cause',
  'detail',
  'error_description',
];
/** A shorter "secret" would blank out parts of ordinary words. */
const SHORTEST_SECRET = 4;

function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (depth > MAX_DEPTH) return [];
  if (Array.isArray(value)) return value.slice(0, 10).flatMap((item) => textsIn(item, depth + 1));
  if (!isDict(value)) return [];
  const members = new Map(Object.entries(value).map(([key, member]) => [key.toLowerCase(), member]));
  const parts = TEXT_MEMBERS.flatMap((name) => textsIn(members.get(name), depth + 1));
  return parts.length > 0 ? [unique(parts.filter(Boolean)).join(': ')] : [];
}

/** The words in the body of an error response: the message in JSON, the title of a web page, or plain text. */
export function errorTextIn(body: string): string {
  if (/^\s*</.test(body)) return /<title>([^<]{1,300})</i.exec(body)?.[1] ?? '';
  try {
    return textsIn(JSON.parse(body)).join('; ');
  } catch {
    return /^\s*[[{]/.test(body) ? '' : body;
  }
}

/** A provider may echo the request that it refuses, so every secret is taken out before the text is cut short. */
export function withoutSecrets(text: string, secrets: readonly string[]): string {
  return secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '[secret]'), text);
}

/** A provider's text as one short line that is safe to store and show. */
export function quotable(text: string, secrets: readonly string[]): string {
  const line = withoutSecrets(text, secrets)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
    .trim();
  return line.length > MAX_CHARACTERS ? `${line.slice(0, MAX_CHARACTERS).replace(/\p{Cs}$/u, '')}…` : line;
}

/** A URL's password and the values of its query can be credentials. */
export function secretsInUrl(text: string): string[] {
  if (!URL.canParse(text)) return [];
  const url = new URL(text);
  return [url.password, ...url.searchParams.values()];
}
