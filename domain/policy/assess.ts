import type { Dict } from '../collections.ts';
import { factsOf, type Fact, type Facts, type Sources } from '../conditions/facts.ts';
import type { Properties } from '../entities/properties.ts';
import { invalid, type Fault } from '../refusal.ts';
import type { Judged } from './deduplicate.ts';
import { evaluate } from './evaluate.ts';
import type { Form, ReferenceData } from './form.ts';
import { whatIsMissing } from './missing.ts';
import type { PolicyVersion, RequirementType, Target } from './policy.ts';
import { select, type PolicyEntry } from './rulebook.ts';
import { policiesInScope } from './scope.ts';
import { deriveValues, type PreviousForm } from './derive-values.ts';

/** Whose data is judged, and by which versions of which policies. */
export interface Subject {
  entityType: string | undefined;
  target?: Target;
  sources?: Sources;
  /** One version of every policy that could apply. */
  policies: readonly PolicyVersion[];
  /** Jurisdictions that apply whatever their scoping conditions say. */
  imposed?: readonly string[];
  data: ReferenceData;
  /** What is judged is an association's details, and not a record. */
  ofRelationship?: boolean;
}

export interface Assessment {
  properties: Properties;
  inScope: PolicyVersion[];
}

export function factsAbout(subject: Subject, properties: Properties): Facts {
  return factsOf(subject.entityType, properties, subject.sources);
}

export function formOf(
  subject: Subject,
  policies: readonly PolicyVersion[],
  categories?: readonly string[],
): Form<PolicyEntry> {
  const { entityType, target, ofRelationship = false } = subject;
  return {
    entries: select(policies, { types: ['Data'], entityType, target, categories, ofRelationship }),
    factsFor: (values) => factsAbout(subject, values),
    prefix: '',
  };
}

function scopeOf(subject: Subject, properties: Properties): PolicyVersion[] {
  return policiesInScope(subject.policies, factsAbout(subject, properties), subject.imposed);
}

/**
 * The policies in scope and the values as they complete them. Each can move the other: a conditional value
 * may bring in a jurisdiction that sets more. With no `before`, the form is new and defaults fill it.
 */
export function assess(
  subject: Subject,
  given: Properties,
  before?: Properties,
  sent?: Properties,
): Assessment {
  const earlier: PreviousForm | undefined = before && {
    form: formOf(subject, scopeOf(subject, before)),
    values: before,
  };
  let inScope = scopeOf(subject, given);
  for (let round = 0; round <= subject.policies.length; round++) {
    const properties = deriveValues(formOf(subject, inScope), given, { data: subject.data, earlier, sent });
    const next = scopeOf(subject, properties);
    if (next.length === inScope.length && next.every((policy, index) => policy === inScope[index])) {
      return { properties, inScope };
    }
    inScope = next;
  }
  throw invalid('properties', 'UNSETTLED', 'conditional values keep moving a policy in and out of scope.');
}

/** The mandatory data of these categories that the record lacks. */
export function missingData(
  subject: Subject,
  { properties, inScope }: Assessment,
  categories?: readonly string[],
): Fault[] {
  return whatIsMissing(formOf(subject, inScope, categories), properties, subject.data);
}

/** The requirements of these types, and of these categories, whose conditions hold for the record. */
export function applyingRequirements(
  subject: Subject,
  { properties, inScope }: Assessment,
  types: readonly RequirementType[],
  categories?: readonly string[],
): Judged<PolicyEntry>[] {
  const { entityType, target } = subject;
  return evaluate(
    select(inScope, { types, entityType, target, categories }),
    factsAbout(subject, properties),
  );
}

/** Relationship details are judged by the policies in scope for the party, which include the client's. */
export function subjectOfDetails(party: Subject, inScope: PolicyVersion[], tie: Dict<Fact>): Subject {
  return {
    ...party,
    policies: inScope,
    imposed: inScope.map(({ content }) => content.jurisdiction),
    ofRelationship: true,
    sources: { ...party.sources, entityAssociation: tie },
  };
}
