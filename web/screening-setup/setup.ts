import type { ResponseSchema } from '../api/types.ts';
import { useCan } from '../session/session.ts';

export type Provider = ResponseSchema<'ScreeningProvider'>;
export type Watchlist = ResponseSchema<'Watchlist'>;

export const HOME = '/configuration/screening';
export const CONFIGURATION = '/screeningquery/api/v3/configuration';
export const PROVIDER = '/screeningcommand/api/v2/configuration/provider/{providerId}';
export const LISTS = '/api/v1/screening/lists';
export const LIST = '/api/v1/screening/lists/{name}';

export const kindNames: Record<Provider['kind'], string> = {
  BuiltIn: 'Built in',
  Adapter: 'Custom adapter',
  WorldCheckOne: 'World-Check One',
};

export function providerAddress(id: string): string {
  return `${HOME}/providers/${encodeURIComponent(id)}`;
}

export function listAddress(name: string): string {
  return `${HOME}/lists/${encodeURIComponent(name)}`;
}

export function useMayEdit(): boolean {
  return useCan()('ScreeningConfigurationEdit');
}
