import { mapValues, own, unique, type Dict } from '../collections.ts';
import { fault, type Fault } from '../refusal.ts';
import { didYouMean, listOf } from '../wording.ts';

/**
 * The command sends the environment variables that a file names. With this prefix, which none of Anteroom's
 * settings has, a file from elsewhere cannot make it send any other variable.
 */
export const SECRET_PREFIX = 'ANTEROOM_CONFIG_SECRET_';
const NAME = `${SECRET_PREFIX}[A-Z0-9_]+`;

/** A provider, a service or the like, with its secrets by the member that each fills. */
export interface WithSecrets<Content = Dict<unknown>> {
  content: Content;
  secrets: Dict<string>;
}

/** Where a kind has secrets. */
export interface SecretMembers {
  /** A URL's path or query often holds a token, so only its origin is ever written to a file. */
  urls?: readonly string[];
  /** With `any`, the user chooses the members. */
  secrets?: readonly string[] | 'any';
}

export function secretNamesIn(text: string): string[] {
  return unique(text.match(new RegExp(`\\b${NAME}\\b`, 'g')) ?? []);
}

/** For the member `apiKey` of `screening-providers/acme.yaml`: `…_SCREENING_PROVIDERS_ACME__API_KEY`. */
export function secretNameFor(path: string, member: string): string {
  const stem = path.replace(/\.yaml$/, '').replaceAll('_', '__');
  const words = member.replace(/(?<=[a-z])(?=[A-Z])/g, '_');
  return SECRET_PREFIX + `${stem}__${words}`.toUpperCase().replace(/[^A-Z0-9]/g, '_');
}

function urlIn(content: Dict<unknown> | undefined, member: string): string | undefined {
  const url = own(content, member);
  return typeof url === 'string' ? url : undefined;
}

const originOf = (url: string | undefined): string | undefined => URL.parse(url ?? '')?.origin;

/** The content as a file may hold it, and all that is kept out of the file. */
export function conceal({ urls = [] }: SecretMembers, { content, secrets }: WithSecrets): WithSecrets {
  const [shown, hidden] = [{ ...content }, { ...secrets }];
  for (const member of urls) {
    const url = urlIn(content, member);
    const origin = originOf(url);
    if (!url || !origin || url.replace(/\/$/, '') === origin) continue;
    shown[member] = origin;
    hidden[member] = url;
  }
  return { content: shown, secrets: hidden };
}

/** No fault repeats what it was given, which may be a secret in the place of a name. */
export function checkSecretNames({ urls = [], secrets = [] }: SecretMembers, names: Dict<string>): Fault[] {
  return Object.entries(names).flatMap(([member, name]) => {
    const field = `secrets.${member}`;
    const known = [...urls, ...(secrets === 'any' ? [member] : secrets)];
    if (!known.includes(member))
      return fault(
        field,
        'UNKNOWN_MEMBER',
        `is not a known member.${didYouMean(member, known) || ` Use ${listOf(known)}.`}`,
      );
    const cause = `must be the name of a secret, and not its value: ${SECRET_PREFIX} followed by capitals, digits and underscores.`;
    return new RegExp(`^${NAME}$`).test(name) ? [] : fault(field, 'INVALID_VALUE', cause);
  });
}

/**
 * Puts values in the place of a file's `names`: those that were `given`, or else those that are stored. A
 * secret URL must have the origin that the file shows, so that a file cannot send it to another host.
 */
export function reveal(
  { urls = [] }: SecretMembers,
  { content, secrets: names }: WithSecrets,
  given: Dict<string>,
  stored: WithSecrets | undefined,
): WithSecrets & { faults: Fault[] } {
  const faults: Fault[] = [];
  const values = mapValues(names, (name, member) => {
    const isUrl = urls.includes(member);
    const origin = originOf(urlIn(content, member));
    const fits = (value?: string): boolean => !isUrl || (origin !== undefined && originOf(value) === origin);
    const sent = own(given, name);
    const value = sent || (isUrl ? urlIn(stored?.content, member) : own(stored?.secrets, member));
    if (value && fits(value)) return value;
    const field = `secrets.${member}`;
    faults.push(
      sent
        ? fault(
            field,
            'INVALID_VALUE',
            `${name} must be a whole URL, with the same scheme, host and port as ${member}.`,
          )
        : fault(
            field,
            'MISSING_SECRET',
            `needs a value. Set the environment variable ${name}, or send it in "secrets".`,
          ),
    );
    return undefined;
  });
  const only = (wantUrls: boolean): Dict<string> =>
    mapValues(values, (value, member) => (urls.includes(member) === wantUrls ? value : undefined));
  return { content: { ...content, ...only(true) }, secrets: { ...stored?.secrets, ...only(false) }, faults };
}
