import { guardedPatterns } from '../../adapters/patterns.ts';
import { findProvidedRows } from '../../db/providers.ts';
import { findSurroundings } from '../../db/surroundings.ts';
import { concealFaults } from '../../domain/access/conceal.ts';
import type { Sources } from '../../domain/conditions/facts.ts';
import { referenceDataOf } from '../../domain/configuration/catalog.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { changedFieldsOf } from '../../domain/entities/changed-fields.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { inScopeOnly, pin, type Pins } from '../../domain/entities/pins.ts';
import { applyChanges, type EntityType, type Properties } from '../../domain/entities/properties.ts';
import { tieFacts } from '../../domain/ownership/association.ts';
import type { Subject } from '../../domain/policy/assess.ts';
import type { Question } from '../../domain/policy/check-rules.ts';
import type { CheckContext } from '../../domain/policy/check-values.ts';
import { judgeSave, type Save } from '../../domain/policy/judge-save.ts';
import type { PolicyKind, PolicyVersion, Target } from '../../domain/policy/policy.ts';
import { globalFirst } from '../../domain/policy/scope.ts';
import { productFacts } from '../../domain/products/facts.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { findJurisdictions, type JurisdictionRef } from '../policy/index.ts';
import { verdictsOn } from '../providers/index.ts';

/** The policy that one record answers to: the versions that it pinned, and the active ones of the rest. */
export interface Judgement {
  subject: Subject;
  /** What a validation provider is told of the record. */
  about?: { entityId?: string; entityDraftId?: string };
  /** Absent for an entity. */
  kind?: PolicyKind;
  pinsFor: (inScope: readonly PolicyVersion[], named?: readonly PolicyVersion[]) => Pins;
}

function overlay<C>(active: ReadonlyMap<string, Version<C>>, pinned: Version<C>[]): Map<string, Version<C>> {
  return new Map([...active, ...pinned.map((version) => [version.configurationId, version] as const)]);
}

export async function judgementOf(
  ctx: Context,
  record: Partial<Pins> & { type: EntityType },
  about: Pick<Subject, 'target' | 'sources' | 'imposed'> = {},
  kind: PolicyKind = 'policy',
): Promise<Judgement> {
  const catalog = await loadCatalog(ctx);
  const pinned = await publishedVersions(
    ctx,
    kind,
    (record.policies ?? []).map(({ versionId }) => versionId),
  );
  const groups = overlay(
    catalog.dataGroup,
    await publishedVersions(ctx, 'dataGroup', Object.values(record.dataGroups ?? {})),
  );
  const policies = [...overlay(catalog[kind], pinned).values()].sort(globalFirst);
  return {
    kind,
    subject: { ...about, entityType: record.type, policies, data: referenceDataOf(catalog, groups) },
    pinsFor: (inScope, named = []) => pin(inScope, [...pinned, ...named], groups),
  };
}

/** What conditions can ask about a draft beside its own data. */
export async function surroundingsOf(
  ctx: Context,
  draft: Pick<Draft, 'entityId' | 'baseVersion' | 'journeyId' | 'properties' | 'risk'> & {
    asParty?: boolean;
  },
): Promise<{ sources: Sources; imposed: string[] }> {
  const known = await findSurroundings(ctx.db, draft);
  const { base, openJourneyTypes, imposedJurisdictions, clientPolicies, ties, products } = known;
  const pluggedIn = await runHooks('conditionSources', ctx, draft, known);
  return {
    // A related party inherits the jurisdictions of its client.
    imposed: [
      ...(imposedJurisdictions ?? []),
      ...inScopeOnly(clientPolicies ?? []).map(({ jurisdiction }) => jurisdiction),
    ],
    sources: {
      entityDataMetadata: riskFacts(draft.risk),
      entityAssociation: tieFacts(ties),
      relatedProducts: productFacts(products),
      ...Object.fromEntries(pluggedIn.flatMap((sources) => Object.entries(sources))),
      currentJourneys: { inProgressJourneyTypes: openJourneyTypes },
      changedFields: changedFieldsOf(base, draft.properties),
    },
  };
}

export function targetOfDraft({ asParty, role }: Draft): Target {
  return asParty || role === 'Related Party' ? 'Related Party' : 'Client';
}

export async function judgementOfDraft(
  ctx: Context,
  draft: Draft,
  target?: Target,
  changes: Properties = {},
): Promise<Judgement> {
  const surroundings = await surroundingsOf(ctx, {
    ...draft,
    properties: applyChanges(draft.properties, changes),
  });
  const judgement = await judgementOf(ctx, draft, {
    ...surroundings,
    target: target ?? targetOfDraft(draft),
  });
  return { ...judgement, about: { entityId: draft.entityId, entityDraftId: draft.id } };
}

export interface SaveRequest {
  properties: Properties;
  jurisdictions?: JurisdictionRef[];
  categories?: string[];
  target?: Target;
  entityType?: string;
}

function typeFaults({ entityType = '' }: Subject, sent: string | undefined): Fault[] {
  if (sent === undefined || sent === entityType) return [];
  return [
    fault('entityType', 'WRONG_TYPE', `the entity's type is ${entityType}, and that cannot change.`, sent),
  ];
}

/** Policy is pure, so a first pass finds out what it needs from providers, and a second judges with that. */
async function judgeWithProviders<T extends { faults: Fault[] }>(
  change: Change,
  judge: (more: Partial<CheckContext>) => T,
  about: NonNullable<Judgement['about']>,
): Promise<T> {
  const questions = new Map<string, Question>();
  const first = judge({ verdictOn: (question) => void questions.set(JSON.stringify(question), question) });
  const provided = first.faults.some(({ code }) => code === 'READ_ONLY')
    ? await findProvidedRows(change.db, change.caller)
    : [];
  if (questions.size === 0 && provided.length === 0) return first;
  if (provided.length > 0)
    judge({ provided, verdictOn: (question) => void questions.set(JSON.stringify(question), question) });
  const [keys, verdicts] = [[...questions.keys()], await verdictsOn(change, [...questions.values()], about)];
  return judge({
    provided,
    verdictOn: (question) =>
      verdicts[keys.indexOf(JSON.stringify(question))] ?? { failure: 'It was not asked.' },
  });
}

/** Checks the values sent, and gives the record's properties and pins after the save. */
export async function acceptSave(
  change: Change,
  { subject, pinsFor, kind, about = {} }: Judgement,
  request: SaveRequest,
  before?: Save['before'],
): Promise<Pins & { properties: Properties }> {
  // A request chooses policies, never their versions: it could otherwise name an old one with laxer rules.
  const wanted = await findJurisdictions(change, subject.policies, request.jurisdictions ?? [], kind);
  const named = subject.policies.filter(({ configurationId }) =>
    wanted.named.some((each) => each.configurationId === configurationId),
  );
  const world = { data: subject.data, now: new Date(change.now), matches: guardedPatterns() };
  const save = { before, sent: request.properties, categories: request.categories, named };
  const { faults, properties, inScope } = await judgeWithProviders(
    change,
    (more) => judgeSave(subject, save, { ...world, ...more }),
    about,
  );
  const shown = faults.length > 0 ? concealFaults(await hiddenFields(change, kind), faults) : [];
  refuseFaults([...typeFaults(subject, request.entityType), ...wanted.faults, ...shown]);
  return { properties, ...pinsFor(inScope, named) };
}
