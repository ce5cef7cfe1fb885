import { own, unique } from '../collections.ts';
import { limits } from '../limits.ts';
import { normalEmail } from './user.ts';

/** The console's page to which the identity provider sends a person back. */
export const SIGN_ON_PATH = '/sign-on';

export const signOnDefaults = { scopes: ['email', 'profile'], groupsClaim: 'groups' };

export interface Provider {
  issuer: string;
  clientId: string;
  /** Besides `openid`. */
  scopes: string[];
  groupsClaim: string;
}

/** What the members of one of the provider's groups get, by id. */
export interface Mapping {
  group: string;
  teams: string[];
  accessLayers: string[];
}

export interface SignOn extends Provider {
  mappings: Mapping[];
  passwordsOff: boolean;
}

export type Claims = Readonly<Record<string, unknown>> & { sub: string };

/** Who the provider says that somebody is. */
export interface Identity {
  subject: string;
  email: string | undefined;
  emailVerified: boolean;
  firstName: string;
  lastName: string;
  groups: string[];
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value.length <= limits.name && !/[\p{Cc}\p{Cs}]/u.test(value);
}

/** Undefined when the subject cannot be stored. Any other claim of the wrong kind counts as absent. */
export function identityOf(claims: Claims, groupsClaim: string): Identity | undefined {
  if (!isText(claims.sub) || claims.sub === '') return undefined;
  const text = (name: string): string | undefined => [claims[name]].find(isText);
  const email = text('email');
  return {
    subject: claims.sub,
    email: email ? normalEmail(email) : undefined,
    emailVerified: claims.email_verified === true || claims.email_verified === 'true',
    firstName: text('given_name') ?? (text('family_name') ? '' : (text('name') ?? '')),
    lastName: text('family_name') ?? '',
    groups: [own(claims, groupsClaim)].flat().filter(isText),
  };
}

/** For each team, or each layer, that any mapping names: whether these groups give it. */
export function mappedMemberships(
  mappings: readonly Mapping[],
  kind: 'teams' | 'accessLayers',
  groups: readonly string[],
): Map<string, boolean> {
  const given = new Set(mappings.flatMap((each) => (groups.includes(each.group) ? each[kind] : [])));
  return new Map(unique(mappings.flatMap((each) => each[kind])).map((id) => [id, given.has(id)]));
}
