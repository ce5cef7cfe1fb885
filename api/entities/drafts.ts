import { completeLayers } from '../../domain/access/layers.ts';
import { own, sameData } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { Target } from '../../domain/policy/policy.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  NotServed,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import {
  getProposedChanges,
  changeRoleOrLayers,
  rejectDraft,
  resolveConflicts,
  saveDraft,
  showDraft,
  showDrafts,
  searchDrafts,
  verifyDraft,
  type DraftRef,
} from '../../services/entities/index.ts';
import { draftFor } from '../../services/ownership/index.ts';
import { route } from '../http/route.ts';
import { JurisdictionsSent, readJurisdictions } from '../policy/jurisdictions.ts';
import { PropertiesSent, readProperties } from './properties.ts';
import {
  AccessLayers,
  DraftShown,
  EntityType,
  presentDraft,
  presentProposedChanges,
  ProposedChanges,
  RiskModelVersions,
} from './shapes.ts';
import { withoutRowIds } from './row-ids.ts';

const DRAFT = '/entitydatacommand/api/v2/entity/:entityId/draft/:draftId';
const params = Shape({ entityId: Id, draftId: Id });
const version = Integer(-1);

export const DraftOpening = Shape(
  {},
  {
    journeyId: Id,
    parentDraftId: NotServed('a draft starts from the verified record, never from another draft.'),
  },
);

/** A journey chooses the risk models, so a caller can only repeat those that the draft has. */
async function requireOwnRiskModels(
  ctx: Context,
  ref: DraftRef,
  sent: Static<typeof RiskModelVersions> = {},
): Promise<void> {
  const named = Object.entries(sent).filter(([, models]) => models.length > 0);
  if (named.length === 0) return;
  const { riskVersion } = presentDraft(await showDraft(ctx, ref));
  if (named.every(([kind, models]) => sameData(models, own<unknown>(riskVersion, kind)))) return;
  const cause =
    "differ from the draft's riskVersion, and only a risk calculation changes that. Leave them out.";
  throw invalid('riskVersions', 'NOT_SERVED', cause);
}

export const draftRoutes = [
  route({
    method: 'post',
    path: '/entitydatacommand/api/v2/entity/:entityId/draft',
    summary: 'Open a draft',
    permission: 'EntityDataEdit',
    params: Shape({ entityId: Id }),
    body: DraftOpening,
    status: 202,
    response: Shape({ id: Id }),
    handle: async (ctx, { params, body: { journeyId } }) => ({
      id: await draftFor(ctx, params.entityId, setId(journeyId)),
    }),
  }),
  route({
    method: 'put',
    path: DRAFT,
    summary: 'Save values in a draft',
    permission: 'EntityDataEdit',
    params,
    body: Shape(
      {},
      {
        properties: PropertiesSent,
        entityType: EntityType,
        jurisdictions: JurisdictionsSent,
        category: List(Name),
        targetEntity: Target,
        version,
        riskVersions: RiskModelVersions,
        draftProperties: NotServed('all of a draft is verified. Send the values in properties.'),
        associatedJurisdictionsFromParents: NotServed(
          'an entity does not inherit jurisdictions. Send them in jurisdictions.',
        ),
      },
    ),
    status: 202,
    response: Shape(
      { version },
      { hasValidationErrors: described(Flag, 'Always false: invalid values are refused.') },
    ),
    async handle(ctx, { params, body }) {
      await requireOwnRiskModels(ctx, params, body.riskVersions);
      const saved = await saveDraft(ctx, params, {
        ...body,
        properties: await withoutRowIds(ctx, readProperties(body.properties)),
        jurisdictions: readJurisdictions(body.jurisdictions),
        categories: body.category,
        target: body.targetEntity,
      });
      return { version: saved };
    },
  }),
  route({
    method: 'put',
    path: `${DRAFT}/access-layers`,
    summary: 'Change the access layers in a draft',
    permission: 'EntityDataEdit',
    params,
    body: Shape({ accessLayers: AccessLayers }, { version }),
    status: 202,
    handle: (ctx, { params, body }) =>
      changeRoleOrLayers(ctx, params, { accessLayers: completeLayers(body.accessLayers) }, body.version),
  }),
  route({
    method: 'put',
    path: `${DRAFT}/role`,
    summary: 'Change the role in a draft',
    permission: 'EntityDataEdit',
    params,
    body: Shape({ name: Text(limits.name) }, { version }),
    status: 202,
    handle: (ctx, { params, body }) =>
      changeRoleOrLayers(ctx, params, { role: body.name.trim() || null }, body.version),
  }),
  route({
    method: 'put',
    path: `${DRAFT}/conflicts`,
    summary: 'Find or resolve the conflicts of a draft',
    permission: 'EntityDataEdit',
    params,
    body: Shape({}, { entityVersion: version, pushChanges: Flag, dataConflictResolutions: PropertiesSent }),
    status: 202,
    handle: (ctx, { params, body }) =>
      resolveConflicts(ctx, params, {
        recordVersion: body.entityVersion,
        rebase: body.pushChanges,
        resolutions: readProperties(body.dataConflictResolutions),
      }),
  }),
  route({
    method: 'put',
    path: `${DRAFT}/verify`,
    summary: 'Verify a draft',
    permission: 'EntityDataApprove',
    params,
    body: Shape({}, { dataConflictResolutions: PropertiesSent, version }),
    status: 202,
    handle: (ctx, { params, body }) =>
      verifyDraft(ctx, params, {
        version: body.version,
        resolutions: readProperties(body.dataConflictResolutions),
      }),
  }),
  route({
    method: 'put',
    path: `${DRAFT}/reject`,
    summary: 'Reject a draft',
    permission: 'EntityDataEdit',
    params,
    body: Shape({}, { version }),
    status: 202,
    handle: (ctx, { params, body }) => rejectDraft(ctx, params, { version: body.version, isEdit: true }),
  }),
  route({
    method: 'get',
    path: '/entitydataquery/api/entity/:entityId/draft',
    summary: 'List the drafts of an entity',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ entityId: Id }),
    status: 200,
    response: List(DraftShown),
    handle: async (ctx, { params }) => (await showDrafts(ctx, params.entityId)).map(presentDraft),
  }),
  route({
    method: 'get',
    path: '/entitydataquery/api/entity/:entityId/draft/:draftId',
    summary: 'Get a draft',
    permission: 'EntityDataAccessAndSearch',
    params,
    status: 200,
    response: DraftShown,
    handle: async (ctx, { params }) => presentDraft(await showDraft(ctx, params)),
  }),
  route({
    method: 'post',
    path: '/entitydataquery/api/drafts-in-scope/searchentitydrafts',
    summary: 'Search drafts by their journey or their entities',
    permission: 'EntityDataAccessAndSearch',
    body: Shape({}, { journeyId: Id, entityId: Id, entityIds: List(Id, limits.page) }),
    status: 200,
    response: List(DraftShown, limits.page),
    async handle(ctx, { body: { journeyId, entityId, entityIds = [] } }) {
      const sought = { journeyId: setId(journeyId), entityId: setId(entityId), entityIds };
      return (await searchDrafts(ctx, sought)).map(presentDraft);
    },
  }),
  route({
    method: 'get',
    path: '/entitydataquery/api/entity/proposedchanges/draft/:draftId',
    summary: 'List what verifying a draft would change',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ draftId: Id }),
    status: 200,
    response: Shape({ entityId: Id, changes: ProposedChanges }),
    async handle(ctx, { params }) {
      const { entityId, changes } = await getProposedChanges(ctx, params.draftId);
      return { entityId, changes: presentProposedChanges(changes) };
    },
  }),
];
