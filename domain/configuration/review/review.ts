import { groupBy, memoize } from '../../collections.ts';
import { catalogFor, type Catalog } from '../catalog.ts';
import { kinds, referencesOf, titleOf, type Contents, type Kind } from '../kinds.ts';
import { checkFinishable, stepLabel } from '../../journeys/check-schema.ts';
import { LaunchControl } from '../../journeys/launch-control.ts';
import { conditionsOfStep, graphOf } from '../../journeys/plan.ts';
import type { JourneySchema } from '../../journeys/schema.ts';
import type { TaskKinds } from '../../journeys/task-kinds.ts';
import { policyKinds } from '../../policy/policy.ts';
import { fault, type Fault } from '../../refusal.ts';
import { ReviewRule } from '../../reviews/rule.ts';
import { factorsOf } from '../../risk/models.ts';
import { didYouMean, quote } from '../../wording.ts';
import { asError, asWarning, type Finding } from './finding.ts';
import { strayValuesOf } from './link.ts';
import { looseEndsOf, reviewDataGroup, reviewPolicy } from './policy.ts';
import { conditionFaults } from './references.ts';
import { looseEndsOfCalculator } from './risk.ts';

type Review<K extends Kind> = (content: Contents[K], future: Catalog, taskKinds: TaskKinds) => Finding[];

function looseEndsOfSchema(schema: JourneySchema, catalog: Catalog): Fault[] {
  const title = `the ${titleOf('journeySchema', schema)}`;
  return [
    ...conditionFaults(schema.conditions, title, { catalog }),
    ...graphOf(schema).nodes.flatMap((node) =>
      conditionFaults(conditionsOfStep(node), `the ${stepLabel(node)} of ${title}`, {
        catalog,
        onStep: true,
      }),
    ),
  ];
}

function looseEndsOfLauncher(
  { journeyType, conditions }: LaunchControl | ReviewRule,
  title: string,
  catalog: Catalog,
): Fault[] {
  const types = [...catalog.journeySchema.values()].map(({ content }) => content.type);
  const cause = `the ${title} is for ${quote(journeyType)}, which no active journey schema has as its type.${didYouMean(journeyType, types)}`;
  return [
    ...(types.includes(journeyType) ? [] : [fault('journeyType', 'NO_JOURNEY_SCHEMA', cause)]),
    ...conditionFaults(conditions, `the ${title}`, { catalog }),
  ];
}

const reviews: { [K in Kind]?: Review<K> } = {
  link: (link, future) => strayValuesOf(link, future).map(asError),
  dataGroup: reviewDataGroup,
  policy: reviewPolicy,
  productPolicy: (policy, future) => reviewPolicy(policy, catalogFor(future, 'productPolicy')),
  dealPolicy: (policy, future) => reviewPolicy(policy, catalogFor(future, 'dealPolicy')),
  riskModel: (model) =>
    factorsOf(model.riskFactorGroups).length > 0
      ? []
      : [asError(fault('riskFactorGroups', 'REQUIRED', 'a risk model needs a factor.'))],
  thresholdModel: ({ thresholds }) =>
    thresholds.length > 0
      ? []
      : [asError(fault('thresholds', 'REQUIRED', 'a threshold model needs at least one threshold.'))],
  launchControl: (control, future) =>
    looseEndsOfLauncher(control, titleOf('launchControl', control), future).map(asWarning),
  reviewRule: (rule, future) => looseEndsOfLauncher(rule, titleOf('reviewRule', rule), future).map(asWarning),
  // A journey may be built before the policy whose fields it reads.
  journeySchema: (schema, future, taskKinds) => [
    ...checkFinishable(schema, taskKinds).map(asError),
    ...looseEndsOfSchema(schema, future).map(asWarning),
  ],
};

/** Everything in a catalog that names a field or a value that is not there. */
const looseEnds = memoize((catalog: Catalog): Fault[] => [
  ...[...catalog.link.values()].flatMap(({ content }) => strayValuesOf(content, catalog)),
  ...policyKinds.flatMap((kind) =>
    [...catalog[kind].values()].flatMap(({ content }) => looseEndsOf(content, catalogFor(catalog, kind))),
  ),
  ...[...catalog.journeySchema.values()].flatMap(({ content }) => looseEndsOfSchema(content, catalog)),
  ...[...catalog.riskCalculator.values()].flatMap(({ content }) => looseEndsOfCalculator(content, catalog)),
]);

/**
 * How a version fits the `future` catalog that it is part of. What it takes away from under other
 * configuration is only a warning, since stored records keep such fields and values.
 */
export function review<K extends Kind>(
  kind: K,
  content: Contents[K],
  active: Catalog,
  future: Catalog,
  taskKinds: TaskKinds,
): Finding[] {
  const dangling = referencesOf(kind, content)
    .filter((reference) => !future[reference.kind].has(reference.id))
    .map(({ kind: referred, id }) => {
      const cause = `no ${kinds[referred].noun} with the id ${quote(id)} has an active version. Publish it first.`;
      return asError(fault(titleOf(kind, content), 'UNKNOWN_REFERENCE', cause, id));
    });
  const old = new Set(looseEnds(active).map(({ message }) => message));
  const knockOn = looseEnds(future).filter(({ message }) => !old.has(message));
  const findings = [
    ...dangling,
    ...(kinds[kind].checkNew?.(content) ?? []).map(asError),
    ...(reviews[kind]?.(content, future, taskKinds) ?? []),
    ...knockOn.map(asWarning),
  ];
  return [...groupBy(findings, ({ message }) => message).values()].map(([first]) => first);
}
