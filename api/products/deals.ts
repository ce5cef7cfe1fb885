import { limits } from '../../domain/limits.ts';
import { fault } from '../../domain/refusal.ts';
import {
  Flag,
  Id,
  Instant,
  Integer,
  List,
  named,
  NotServed,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  createProduct,
  deleteDraft,
  deleteProduct,
  openDraft,
  resolveConflicts,
  saveDraft,
  showDraft,
  showDrafts,
  showClientProducts,
  showProduct,
  showProducts,
  showProposedChanges,
  verifyDraftNow,
  type ProductDraftRef,
  type SeenDraft,
  type SeenProduct,
} from '../../services/products/index.ts';
import {
  presentProperties,
  PropertiesSent,
  PropertiesShown,
  readProperties,
} from '../entities/properties.ts';
import { presentProposedChanges, ProposedChanges } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';
import { DraftStatus, LifeCycle, readOffboarded } from './shapes.ts';

const common = { id: Id, entityId: Id, properties: PropertiesShown, version: Integer(), created: Instant };
const judged = { journeyId: Id, requirementSetId: Id, requirementSetVersion: Integer() };
const DealShown = named('Deal', Shape({ ...common, status: LifeCycle }, { ...judged, dealDraftId: Id }));
const DealDraftShown = named(
  'DealDraft',
  Shape({ ...common, dealId: Id, status: DraftStatus, currentLifecycleStatus: LifeCycle }, judged),
);

/** With a draft, the deal as that draft has it. */
function presentDeal(
  deal: SeenProduct & { draftId?: string },
  draft?: SeenDraft,
): Presentable<Static<typeof DealShown>> {
  const { properties, policyVersion, lifeCycle, journeyId } = draft ?? deal;
  return {
    ...deal,
    journeyId,
    dealDraftId: draft?.id ?? deal.draftId,
    requirementSetId: deal.policyId,
    requirementSetVersion: policyVersion,
    properties: presentProperties(properties),
    status: lifeCycle,
    created: deal.createdAt,
  };
}

function presentDealDraft(draft: SeenDraft): Presentable<Static<typeof DealDraftShown>> {
  return {
    ...presentDeal(draft.product, draft),
    id: draft.id,
    dealId: draft.productId,
    version: draft.version,
    status: draft.status,
    currentLifecycleStatus: draft.lifeCycle,
    created: draft.createdAt,
  };
}

const kind = 'deal';
const COMMAND = '/dealscommand/api/deals';
const QUERY = '/dealsquery/api/deals';
const DRAFT = '/:dealId/drafts/:dealDraftId';
const OURS = `/api/v1/deals${DRAFT}`;
const creating = { method: 'post', permission: 'DealCreate', status: 201 } as const;
const deleting = { method: 'delete', permission: 'DealDelete', status: 202 } as const;
const reading = { method: 'get', permission: 'DealAccessAndSearch', status: 200 } as const;
const one = Shape({ dealId: Id });
const oneDraft = Shape({ dealId: Id, dealDraftId: Id });

const notOfDrafts = {
  categoriesInScope: NotServed("a deal draft keeps no categories. The journey's task names them."),
  isDocumentEnabled: NotServed('a deal has no documents.'),
  customProviderResponse: NotServed("a deal draft keeps no provider's answer. Use a call task."),
};

function refOf(params: { dealId?: string; dealDraftId: string }): ProductDraftRef {
  return { kind, productId: params.dealId, draftId: params.dealDraftId };
}

function saveDraftRoute(summary: string, complete: boolean): Route {
  const changes = { properties: PropertiesSent, version: Integer(-1), currentLifecycleStatus: LifeCycle };
  return route({
    method: complete ? 'post' : 'put',
    path: COMMAND + DRAFT + (complete ? '/complete' : ''),
    summary,
    permission: 'DealEdit',
    params: oneDraft,
    body: Shape({ dealDraft: Shape({}, { ...changes, ...notOfDrafts }) }),
    status: 202,
    response: DealDraftShown,
    async handle(ctx, { params, body: { dealDraft } }) {
      const saved = await saveDraft(ctx, refOf(params), {
        properties: readProperties(dealDraft.properties),
        offboarded: readOffboarded(dealDraft.currentLifecycleStatus),
        version: dealDraft.version,
        complete,
      });
      return presentDealDraft(saved);
    },
  });
}

const commands = [
  route({
    ...creating,
    path: COMMAND,
    summary: 'Add a deal',
    body: Shape({ entityId: Id, requirementSetId: Id }, { journeyId: Id, properties: PropertiesSent }),
    response: DealShown,
    async handle(ctx, { body }) {
      const deal = await createProduct(ctx, {
        kind,
        entityId: body.entityId,
        journeyId: setId(body.journeyId),
        policyId: body.requirementSetId,
        properties: readProperties(body.properties),
      });
      return presentDeal(deal);
    },
  }),
  route({
    ...deleting,
    path: `${COMMAND}/:dealId`,
    summary: 'Delete a deal that was never verified',
    params: one,
    handle: (ctx, { params }) => deleteProduct(ctx, kind, params.dealId),
  }),
  route({
    ...creating,
    path: `${COMMAND}/:dealId/drafts`,
    summary: 'Open a deal draft',
    params: one,
    body: Shape({ journeyId: Id }, { properties: PropertiesSent, ...notOfDrafts }),
    response: DealDraftShown,
    async handle(ctx, { params, body: { journeyId, properties } }) {
      const where = { kind, productId: params.dealId, journeyId } as const;
      return presentDealDraft(await openDraft(ctx, where, readProperties(properties)));
    },
  }),
  saveDraftRoute('Save values in a deal draft', false),
  saveDraftRoute('Save values in a deal draft if they complete it', true),
  route({
    ...deleting,
    path: COMMAND + DRAFT,
    summary: 'Reject a deal draft',
    params: oneDraft,
    handle: (ctx, { params }) => deleteDraft(ctx, refOf(params)),
  }),
  route({
    method: 'put',
    path: `${OURS}/conflicts`,
    summary: 'Find or resolve the conflicts of a deal draft',
    permission: 'DealEdit',
    params: oneDraft,
    body: Shape({}, { dealVersion: Integer(-1), pushChanges: Flag, dataConflictResolutions: PropertiesSent }),
    status: 202,
    handle: (ctx, { params, body }) =>
      resolveConflicts(ctx, refOf(params), {
        recordVersion: body.dealVersion,
        rebase: body.pushChanges,
        resolutions: readProperties(body.dataConflictResolutions),
      }),
  }),
  route({
    method: 'put',
    path: `${OURS}/verify`,
    summary: 'Verify a deal draft directly',
    permission: 'EntityDataVerifyOutsideJourney',
    params: oneDraft,
    status: 202,
    handle: (ctx, { params }) => verifyDraftNow(ctx, refOf(params)),
  }),
];

const queries = [
  route({
    ...reading,
    path: QUERY,
    summary: 'List the verified deals',
    query: Shape({}, { from: Integer(0), size: Integer(1, limits.page) }),
    response: List(DealShown, limits.page),
    async handle(ctx, { query: { from = 0, size = limits.page }, warn }) {
      const deals = await showProducts(ctx, kind, { verifiedOr: null, page: { from, size: size + 1 } });
      if (deals.length > size)
        warn([fault('from', 'MORE', `there are more deals. Ask again with from=${from + size}.`)]);
      return deals.slice(0, size).map((deal) => presentDeal(deal));
    },
  }),
  route({
    ...reading,
    path: `${QUERY}/:dealId`,
    summary: 'Get a deal',
    params: one,
    response: DealShown,
    handle: async (ctx, { params }) => presentDeal(await showProduct(ctx, kind, params.dealId)),
  }),
  route({
    ...reading,
    path: `${QUERY}/entity/:entityId`,
    summary: "List a client's verified deals",
    params: Shape({ entityId: Id }),
    response: List(DealShown, limits.products),
    handle: async (ctx, { params }) =>
      (await showClientProducts(ctx, kind, params)).map(({ product }) => presentDeal(product)),
  }),
  route({
    ...reading,
    path: `${QUERY}/entity/:entityId/journey/:journeyId`,
    summary: "List a client's deals, including a journey's changes",
    operationId: 'listClientsDealsAsJourneyHasThem',
    params: Shape({ entityId: Id, journeyId: Id }),
    response: List(DealShown, limits.products),
    handle: async (ctx, { params }) =>
      (await showClientProducts(ctx, kind, params)).map(({ product, draft }) => presentDeal(product, draft)),
  }),
  route({
    ...reading,
    path: `${QUERY}/drafts/:dealDraftId`,
    summary: 'Get a deal draft',
    params: Shape({ dealDraftId: Id }),
    response: DealDraftShown,
    handle: async (ctx, { params }) => presentDealDraft(await showDraft(ctx, refOf(params))),
  }),
  route({
    ...reading,
    path: `${QUERY}/drafts/journey/:journeyId`,
    summary: 'List the open deal drafts of a journey',
    params: Shape({ journeyId: Id }),
    response: List(DealDraftShown, limits.products),
    handle: async (ctx, { params }) =>
      (await showDrafts(ctx, kind, { ...params, status: 'InProgress' })).map(presentDealDraft),
  }),
  route({
    ...reading,
    path: `${OURS}/proposed-changes`,
    summary: 'List what verifying a deal draft would change',
    params: oneDraft,
    response: Shape({ dealId: Id, changes: ProposedChanges }),
    async handle(ctx, { params }) {
      const { productId, changes } = await showProposedChanges(ctx, refOf(params));
      return { dealId: productId, changes: presentProposedChanges(changes) };
    },
  }),
];

export const dealRoutes = [...commands, ...queries];
