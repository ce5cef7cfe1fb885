import { Condition } from '../conditions/condition.ts';
import { explainCondition, type ExplainedCondition } from '../conditions/explain.ts';
import type { Facts } from '../conditions/facts.ts';
import { quote } from '../wording.ts';
import { factsAbout, type Assessment, type Subject } from './assess.ts';
import { reasonForWinning, winnersBySlot, type Judged } from './deduplicate.ts';
import { evaluate, judge } from './evaluate.ts';
import { Requirement, targetOf, type PolicyVersion } from './policy.ts';
import { mismatch, rulebookOf, select, type PolicyEntry, type Selection } from './rulebook.ts';
import { firstCase } from './rules.ts';
import { isGlobal } from './scope.ts';

export const outcomes = [
  'Applies',
  'PolicyOutOfScope',
  'OtherEntityType',
  'OtherTarget',
  'OtherCategory',
  'NotTriggered',
  'Duplicate',
] as const;

interface Verdict {
  outcome: (typeof outcomes)[number];
  reason: string;
  winner?: { id: string; name: string; jurisdiction: string; category?: string };
}

export interface ExplainedPolicy {
  setId: string;
  versionId: string;
  versionNumber: number;
  name: string;
  jurisdiction: string;
  inScope: boolean;
  reason: string;
  conditions: ExplainedCondition[];
}

export interface ExplainedRequirement
  extends Verdict, Pick<Requirement, 'id' | 'name' | 'datakey' | 'type' | 'category'> {
  jurisdiction: string;
  applies: boolean;
  isMandatory: boolean;
  isReadOnly: boolean;
  conditionalValue?: string;
  conditions: ExplainedCondition[];
}

export interface Explanation {
  policies: ExplainedPolicy[];
  requirements: ExplainedRequirement[];
}

function whyConditions(conditions: ExplainedCondition[], noun: string): string {
  const holding = conditions.find(({ holds }) => holds);
  if (holding) return `Its ${noun} condition holds: ${holding.condition}.`;
  if (conditions.length === 0) return `It has no ${noun} conditions.`;
  return `No ${noun} condition holds: ${conditions.map(({ condition }) => condition).join('; ')}.`;
}

function explainAll(conditions: readonly Condition[] | undefined, facts: Facts): ExplainedCondition[] {
  return (conditions ?? []).map((each) => explainCondition(each, facts));
}

function explainScope(
  policy: PolicyVersion,
  inScope: boolean,
  subject: Subject,
  facts: Facts,
): ExplainedPolicy {
  const { name, jurisdiction } = policy.content;
  const conditions = explainAll(policy.content.conditions, facts);
  let reason = whyConditions(conditions, 'scoping');
  if (subject.imposed?.includes(jurisdiction))
    reason = 'Its jurisdiction was named when the journey was launched.';
  if (isGlobal(policy)) reason = 'Global is always in scope.';
  return {
    setId: policy.configurationId,
    versionId: policy.id,
    versionNumber: policy.number,
    name,
    jurisdiction,
    inScope,
    reason,
    conditions,
  };
}

function whyNotSelected(field: Requirement, selection: Selection): Verdict | undefined {
  switch (mismatch(field, selection)) {
    case 'entityType':
      return { outcome: 'OtherEntityType', reason: `It is for the entity type ${field.entityType}.` };
    case 'target':
      return { outcome: 'OtherTarget', reason: `It is for a ${targetOf(field)}.` };
    case 'category':
      return { outcome: 'OtherCategory', reason: `It is in the category ${quote(field.category ?? '')}.` };
    default:
      return undefined;
  }
}

function lostTo(winner: Judged<PolicyEntry>, loser: Judged): Verdict {
  const { field, jurisdiction } = winner.placed;
  return {
    outcome: 'Duplicate',
    reason: `${quote(field.name)} of the ${jurisdiction} policy has the same datakey, and wins because ${reasonForWinning(winner, loser)}.`,
    winner: { id: field.id, name: field.name, jurisdiction, category: field.category },
  };
}

/** Why each policy is in or out of scope, why each requirement applies or not, and which duplicate won. */
export function explain(
  subject: Subject,
  { properties, inScope }: Assessment,
  asked: Selection,
): Explanation {
  const facts = factsAbout(subject, properties);
  const selection = { ...asked, entityType: subject.entityType, target: subject.target };
  const winners = winnersBySlot(evaluate(select(inScope, selection), facts));

  const verdictOn = (judged: Judged<PolicyEntry>, conditions: ExplainedCondition[]): Verdict => {
    const { field, policy, slot, jurisdiction } = judged.placed;
    if (!inScope.includes(policy))
      return { outcome: 'PolicyOutOfScope', reason: `The ${jurisdiction} policy is not in scope.` };
    const unselected = whyNotSelected(field, selection);
    if (unselected) return unselected;
    const reason = whyConditions(conditions, 'trigger');
    const winner = winners.get(slot);
    if (!winner || !judged.placed.triggered(facts)) return { outcome: 'NotTriggered', reason };
    return winner.placed.field === field ? { outcome: 'Applies', reason } : lostTo(winner, judged);
  };

  const requirements = rulebookOf(subject.policies)
    .filter(({ field }) => mismatch(field, selection) !== 'type')
    .map((entry): ExplainedRequirement => {
      const { id, name, datakey, type, category } = entry.field;
      const judged = judge(entry, facts);
      const conditions = explainAll(entry.field.conditions, facts);
      const verdict = verdictOn(judged, conditions);
      const applies = verdict.outcome === 'Applies';
      return {
        ...{ id, name, datakey, type, category, jurisdiction: entry.jurisdiction },
        ...verdict,
        applies,
        isMandatory: judged.mandatory,
        isReadOnly: judged.readOnly,
        conditionalValue: applies ? firstCase(entry.field.conditionalValues, facts)?.value : undefined,
        conditions,
      };
    });
  const policies = subject.policies.map((policy) =>
    explainScope(policy, inScope.includes(policy), subject, facts),
  );
  return { policies, requirements };
}
