import { nonEmpty, type Dict } from '../../domain/collections.ts';
import { conceal, type WithSecrets } from '../../domain/promotion/secrets.ts';
import { compareText } from '../../domain/scalars.ts';
import { inSchemaOrder } from '../../domain/shapes/prune.ts';
import { resourceKinds, type ResourceKindName } from './resource-kinds.ts';

/** A resource as a file holds it. Each secret is replaced by what `nameOf` gives for it. */
export function resourceDocument(
  kind: ResourceKindName,
  resource: WithSecrets,
  nameOf: (member: string, value: string) => string,
): Dict<unknown> {
  const { content, secrets } = conceal(resourceKinds[kind], resource);
  const names = Object.fromEntries(
    Object.entries(secrets)
      .sort(([a], [b]) => compareText(a, b))
      .map(([member, value]) => [member, nameOf(member, value)]),
  );
  return { kind, ...inSchemaOrder(resourceKinds[kind].schema, content), secrets: nonEmpty(names) };
}
