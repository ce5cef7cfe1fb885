import { entityTypeIn, type Facts } from '../../domain/conditions/facts.ts';
import { activePolicies, catalogFor, referenceDataOf } from '../../domain/configuration/catalog.ts';
import { assess, factsAbout, formOf, type Subject } from '../../domain/policy/assess.ts';
import { deduplicate, type Judged } from '../../domain/policy/deduplicate.ts';
import { evaluate, judgeStatically } from '../../domain/policy/evaluate.ts';
import type { PolicyKind, PolicyVersion } from '../../domain/policy/policy.ts';
import { select, type PolicyEntry, type Selection } from '../../domain/policy/rulebook.ts';
import { deriveValues } from '../../domain/policy/derive-values.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { resolveJurisdictions, type JurisdictionRef } from './jurisdictions.ts';
import { isConditional, likelyEntityTypes } from '../../domain/policy/conditional.ts';

export interface RequirementQuery extends Selection {
  /** With none, the policies in scope for the data; with no data either, all of them. */
  jurisdictions?: JurisdictionRef[];
  kind?: PolicyKind;
  /** Judges the values as they are, with no defaults or conditional values filled in. */
  asGiven?: boolean;
}

/** The subject of a question about data that is not stored. */
export async function subjectOfFacts(
  ctx: Context,
  facts: Facts,
  { entityType, target, kind }: RequirementQuery = {},
): Promise<Subject> {
  const catalog = catalogFor(await loadCatalog(ctx), kind);
  return {
    entityType: entityType ?? entityTypeIn(facts),
    target,
    sources: facts.sources,
    policies: activePolicies(catalog),
    data: referenceDataOf(catalog),
  };
}

export async function evaluatePolicies(
  ctx: Context,
  facts: Facts,
  kind?: PolicyKind,
): Promise<PolicyVersion[]> {
  return assess(await subjectOfFacts(ctx, facts, { kind }), facts.properties).inScope;
}

export interface Evaluation {
  requirements: Judged<PolicyEntry>[];
  /** The data that they were judged on, with its conditional values and defaults. */
  facts: Facts;
  /** Its policies are those that were asked. */
  subject: Subject;
}

export async function evaluateRequirements(
  ctx: Context,
  query: RequirementQuery,
  given: Facts,
): Promise<Evaluation> {
  const subject = await subjectOfFacts(ctx, given, query);
  const policies = query.jurisdictions?.length
    ? await resolveJurisdictions(ctx, subject.policies, query.jurisdictions, query.kind)
    : assess(subject, given.properties).inScope;
  const values = query.asGiven
    ? given.properties
    : deriveValues(formOf(subject, policies), given.properties, { data: subject.data });
  const facts = factsAbout(subject, values);
  return {
    facts,
    subject: { ...subject, policies },
    requirements: evaluate(select(policies, { ...query, entityType: subject.entityType }), facts),
  };
}

/**
 * Only the requirements that depend on the data. If the data names no type of entity and could be of several,
 * only those that apply to each, so that a company is never asked for a person's field.
 */
export async function evaluateConditionalRequirements(
  ctx: Context,
  query: RequirementQuery,
  given: Facts,
): Promise<Evaluation> {
  const { entityType, policies } = await subjectOfFacts(ctx, given, query);
  const [first, ...others] = entityType
    ? [entityType]
    : likelyEntityTypes(policies, given.properties, query.target);
  const evaluation = await evaluateRequirements(ctx, { ...query, entityType: first }, given);
  let requirements = evaluation.requirements.filter(({ placed }) => isConditional(placed.field));
  for (const other of others) {
    const theirs = (await evaluateRequirements(ctx, { ...query, entityType: other }, given)).requirements;
    const shared = new Set(theirs.map(({ placed }) => placed.field));
    requirements = requirements.filter(({ placed }) => shared.has(placed.field));
  }
  return { ...evaluation, requirements };
}

/** The requirements that apply unconditionally and, on request, those that depend on it. */
export async function listRequirements(
  ctx: Context,
  query: RequirementQuery & { includeConditional?: boolean; keepDuplicates?: boolean },
): Promise<Judged<PolicyEntry>[]> {
  const active = activePolicies(catalogFor(await loadCatalog(ctx), query.kind));
  const policies = query.jurisdictions?.length
    ? await resolveJurisdictions(ctx, active, query.jurisdictions, query.kind)
    : active;
  const judged = select(policies, query)
    .filter(({ field }) => query.includeConditional === true || !field.conditions?.length)
    .map(judgeStatically);
  return query.keepDuplicates ? judged : deduplicate(judged);
}
