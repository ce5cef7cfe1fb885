import type { Catalog } from '../configuration/catalog.ts';
import { fault, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { typeOf } from './field.ts';
import { dataRequirements, targetOf, type Policy, type Requirement } from './policy.ts';

/** The datakeys that the platform itself reads. */
const builtIn = ['legalEntityName', 'companyType', 'firstName', 'lastName', 'dateOfBirth', 'sanctionStatus'];

/** The values of the lookup with this name are protected too. */
const SYSTEM_FIELDS_LOOKUP = 'System Fields';

function systemDatakeys(catalog: Catalog): Set<string> {
  const lookup = [...catalog.lookup.values()].find(({ content }) => content.name === SYSTEM_FIELDS_LOOKUP);
  return new Set([...builtIn, ...(lookup?.content.values ?? [])]);
}

function isSameSystemField(candidate: Requirement, field: Requirement): boolean {
  return (
    candidate.datakey === field.datakey &&
    typeOf(candidate) === typeOf(field) &&
    targetOf(candidate) === targetOf(field) &&
    (candidate.entityType === field.entityType || candidate.entityType === 'All')
  );
}

/** The system fields of `before` that `after` no longer has, with that datakey and type. */
export function lostSystemFields(before: Policy, after: readonly Requirement[], catalog: Catalog): Fault[] {
  const datakeys = systemDatakeys(catalog);
  const kept = after.filter(({ type, datakey }) => type === 'Data' && datakeys.has(datakey));
  const published = [...catalog.policy.values()].flatMap(({ content }) => dataRequirements(content));
  // A draft's own slip, a system datakey with a type that it has nowhere else, can be put right.
  const isSlip = (field: Requirement): boolean =>
    published.some((other) => other.datakey === field.datakey && typeOf(other) !== typeOf(field));
  return dataRequirements(before)
    .filter(
      (field) =>
        datakeys.has(field.datakey) && !kept.some((each) => isSameSystemField(each, field)) && !isSlip(field),
    )
    .map(({ datakey, name }) =>
      fault(
        datakey,
        'SYSTEM_FIELD',
        `${quote(name)} is a system field: it cannot be removed, and keeps its datakey and type.`,
      ),
    );
}
