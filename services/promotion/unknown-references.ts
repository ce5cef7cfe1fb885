import { titleOf } from '../../domain/configuration/kinds.ts';
import { referencesIn, setKey, type Reference } from '../../domain/promotion/references.ts';
import type { ProviderFile } from '../../domain/promotion/screening-provider.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { listServices } from '../calls/index.ts';
import { listRegistered } from '../providers/index.ts';
import { listProviders } from '../screening/index.ts';
import type { Plan } from './plan.ts';
import { resourceKinds, type ResourceKindName } from './resource-kinds.ts';
import type { LiveChange } from './resource.ts';

async function knownKeys(
  change: LiveChange,
  { resources }: Plan,
): Promise<Record<Reference['to'], string[]>> {
  const inFiles = (kind: ResourceKindName): Plan['resources'] =>
    resources.filter((each) => each.kind === kind);
  const keysInFiles = (kind: ResourceKindName): string[] =>
    inFiles(kind).map(({ wanted }) => resourceKinds[kind].key(wanted.content));
  const screening = [
    ...(await listProviders(change)).map(({ content }) => content),
    ...inFiles('screeningProvider').map(({ wanted }) => wanted.content as ProviderFile),
  ];
  return {
    service: [...(await listServices(change)).map(({ name }) => name), ...keysInFiles('service')],
    'policy provider': [
      ...(await listRegistered(change, 'policy')).map(({ id }) => id),
      ...keysInFiles('policyProvider'),
    ],
    'screening provider': screening.map(({ id }) => id),
    'configuration set': screening.flatMap(({ id, configurationSets = [] }) =>
      configurationSets.map((set) => setKey(id, set.id ?? '')),
    ),
  };
}

/** A warning for each provider or service that the files name, and that neither they nor the tenant have. */
export async function unknownReferences(change: LiveChange, plan: Plan): Promise<Fault[]> {
  const known = await knownKeys(change, plan);
  return plan.versions.items.flatMap(({ kind, path, content }) =>
    referencesIn(content)
      .filter(({ to, key }) => !known[to].includes(key))
      .map(({ to, key, from }) =>
        fault(
          path,
          to === 'service' ? 'UNKNOWN_SERVICE' : 'UNKNOWN_PROVIDER',
          `${from} of the ${titleOf(kind, content)} names the ${to} ${quote(key)}, which is neither in the tenant nor in the files.`,
        ),
      ),
  );
}
