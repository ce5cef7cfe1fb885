import type { AccessLayers } from '../access/layers.ts';
import { groupBy, own, unique } from '../collections.ts';
import type { Requirement } from '../policy/policy.ts';
import { fault, invalid, refuseFaults, type Fault } from '../refusal.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import type { Document } from './document.ts';
import { acceptsType, listsType, type RequirementRecord } from './requirement.ts';

/** The requirements that a document can be linked to. */
export interface Linkable {
  requirements: readonly Requirement[];
  records: readonly RequirementRecord[];
}

/** A requirement goes by its id in policy, by the id of its record, or by its datakey. */
export function findRequirement({ requirements, records }: Linkable, name: string): Requirement | undefined {
  const record = records.find(({ id }) => id === name.toLowerCase());
  return requirements.find(({ id, type, datakey }) =>
    record ? type === record.type && datakey === record.datakey : id === name || datakey === name,
  );
}

function linkFault(linkable: Linkable, name: string, type: string | null): Fault | undefined {
  const requirement = findRequirement(linkable, name);
  if (!requirement) {
    const hint = didYouMean(
      name,
      linkable.requirements.map(({ datakey }) => datakey),
    );
    const cause = `${quote(name)} is not one of this entity's document requirements.${hint}`;
    return fault('documentRequirementIds', 'UNKNOWN_REQUIREMENT', cause, name);
  }
  if (acceptsType(requirement, type)) return undefined;
  const cause = `${quote(requirement.name)} accepts only ${listOf(requirement.acceptableDocuments ?? [])}.`;
  return fault('documentType', 'TYPE_NOT_ACCEPTABLE', cause, type);
}

type Links = Pick<Document, 'datakeys' | 'requirementIds'>;

/**
 * Links to the named requirements, each of which must apply and accept the document's type. One that is named only
 * by its datakey keeps the ids that it had, or else takes its id in policy.
 */
export function linksNamed(
  linkable: Linkable,
  names: readonly string[],
  { documentType, requirementIds: earlier }: Pick<Document, 'documentType' | 'requirementIds'>,
): Links {
  refuseFaults(unique(names).flatMap((name) => linkFault(linkable, name, documentType) ?? []));
  const found = unique(names).flatMap((name) => {
    const requirement = findRequirement(linkable, name);
    return requirement ? { name, requirement } : [];
  });
  const byDatakey = [...groupBy(found, ({ requirement }) => requirement.datakey)];
  const ids = byDatakey.map(([datakey, same]): [string, string[]] => {
    const sent = same.map(({ name }) => name).filter((name) => name !== datakey);
    return [datakey, sent.length > 0 ? sent : (own(earlier, datakey) ?? [same[0].requirement.id])];
  });
  return { datakeys: byDatakey.map(([datakey]) => datakey), requirementIds: Object.fromEntries(ids) };
}

/** Links to the requirements that list a type. */
export function linksByType({ requirements }: Linkable, type: string | null): Links {
  const listing = requirements.filter((each) => listsType(each, type));
  return {
    datakeys: unique(listing.map(({ datakey }) => datakey)),
    requirementIds: Object.fromEntries(listing.map(({ datakey, id }) => [datakey, [id]])),
  };
}

/** Policy alone gives a requirement its layers. Those that a caller expects of it must be no stricter. */
export function requirePolicyLayers(
  { name, accessLayers }: Requirement,
  expected: Partial<AccessLayers> | undefined,
  member: string,
): void {
  for (const kind of ['geographic', 'businessRelated'] as const) {
    const [wanted, given] = [expected?.[kind] ?? [], accessLayers?.[kind] ?? []];
    if (wanted.length === 0 || (given.length > 0 && given.every((layer) => wanted.includes(layer)))) continue;
    const cause = `policy does not limit ${quote(name)} to these layers. Set its documentAccessLayers in policy.`;
    throw invalid(`${member}.${kind}`, 'NOT_IN_POLICY', cause);
  }
}
