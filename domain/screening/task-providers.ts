import { own } from '../collections.ts';
import type { TaskDefinition } from '../journeys/schema.ts';
import { choicesOf } from '../scalars.ts';

export interface ProviderChoice {
  providerId: string;
  configurationSetId?: string;
}

/** The screening providers that a task names. With none, it uses all that are active. */
export function providersOfTask({ properties }: TaskDefinition): ProviderChoice[] {
  const configurationSetId = own(properties, 'configurationSetId');
  return choicesOf(own(properties, 'providers') ?? '')
    .filter(Boolean)
    .map((providerId) => ({ providerId, configurationSetId }));
}
