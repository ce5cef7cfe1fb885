import type { ResponseSchema } from '../api/types.ts';
import { useCan } from '../session/session.ts';

export type User = ResponseSchema<'User'>;
export type Team = ResponseSchema<'Team'>;
export type Layer = ResponseSchema<'AccessLayer'>;

export const HOME = '/configuration/security';
export const USER = '/api/v1/users/{userId}';
export const TEAM = '/authorizationcommand/api/team/{id}';
export const LAYER = '/authorizationcommand/api/access-layer/{id}';

export const layerTypes: Record<Layer['type'], string> = {
  Geographic: 'Geographic',
  BusinessRelated: 'Business',
};

export function nameOf({ firstName, lastName, email }: User): string {
  return `${firstName} ${lastName}`.trim() || email;
}

export function useMayEdit(): boolean {
  return useCan()('SecurityConfigurationEdit');
}
