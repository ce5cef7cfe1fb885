import { unique } from '../collections.ts';
import type { Requirement } from '../policy/policy.ts';
import { fault, refuseFaults, type Fault } from '../refusal.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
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

/** The datakeys of the named requirements, each of which must apply and accept the document's type. */
export function linksNamed(linkable: Linkable, names: readonly string[], type: string | null): string[] {
  refuseFaults(unique(names).flatMap((name) => linkFault(linkable, name, type) ?? []));
  return unique(names.flatMap((name) => findRequirement(linkable, name)?.datakey ?? []));
}

export function linksByType({ requirements }: Linkable, type: string | null): string[] {
  return unique(requirements.filter((each) => listsType(each, type)).map(({ datakey }) => datakey));
}
