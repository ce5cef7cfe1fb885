import type { Dialect } from '../../domain/access/client.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { findingNames } from '../../domain/screening/findings.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  NotServed,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { switchMonitoring } from '../../services/change-requests/index.ts';
import {
  changeCriteria,
  getScreeningEntities,
  getScreeningEntity,
  getScreeningFindings,
  listOngoingRuns,
  receive,
  saveCriteria,
  startOngoingRun,
  type Monitored,
} from '../../services/screening/index.ts';
import { Reason } from '../change-requests/change-requests.ts';
import { openRoute, route } from '../http/route.ts';
import { PartySent, presentSubject, readParty, who } from './subjects.ts';

const COMMAND = '/screeningcommand/api/v2/entity';
const QUERY = '/screeningquery/api/v3/entity';
const RUNS = '/api/v1/screening/ongoing-runs';
const editing = { permission: 'ScreeningEdit', status: 202 } as const;
const reading = { permission: 'ScreeningAccess', status: 200 } as const;

const Monitors = List(Shape({ providerId: Name, ongoingScreeningEnabled: Flag }, { configurationSetId: Id }));
const Shown = named(
  'ScreeningEntity',
  Shape({
    ...who,
    legalEntityId: Id,
    ongoingScreeningProviders: Monitors,
    providers: List(
      Shape({ providerId: Name, ongoingScreeningEnabled: Flag, configurationSetIds: List(Id) }),
    ),
  }),
);

function presentMonitors(monitors: Monitored['monitors']): Static<typeof Monitors> {
  return monitors.map(({ providerId, configurationSetId, wanted, watching }) => ({
    providerId,
    configurationSetId: configurationSetId || undefined,
    ongoingScreeningEnabled: wanted && watching,
  }));
}

function presentMonitored(entity: Monitored, dialect: Dialect): Static<typeof Shown> {
  const monitors = presentMonitors(entity.monitors);
  const providers = [...groupBy(monitors, ({ providerId }) => providerId)].map(([providerId, own]) => {
    const enabled = own.filter(({ ongoingScreeningEnabled }) => ongoingScreeningEnabled);
    return {
      providerId,
      ongoingScreeningEnabled: enabled.length > 0,
      configurationSetIds: unique(enabled.flatMap(({ configurationSetId }) => configurationSetId ?? [])),
    };
  });
  return { ...presentSubject(entity, dialect), ongoingScreeningProviders: monitors, providers };
}

const switched = { enable: Flag, entities: List(Id, limits.batchEntities) };
const settingCriteria = {
  ...editing,
  method: 'post',
  path: COMMAND,
  summary: 'Set the criteria by which legal entities are monitored',
  large: true,
  body: List(Shape({ ...PartySent.properties, legalEntityId: Id }), limits.batchEntities),
} as const;

export const monitoringRoutes = [
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/ongoingscreening`,
    summary: 'Start or stop the ongoing screening of entities',
    body: Shape(switched, { providers: List(Name), reason: Reason }),
    async handle(ctx, { body, warn }) {
      warn(await switchMonitoring(ctx, body));
    },
  }),
  route({
    ...editing,
    method: 'post',
    path: '/screeningcommand/api/v3/entity/toggle-ongoing-screening',
    summary: 'Toggle the ongoing screening of entities',
    body: Shape(switched, {
      providers: List(
        Shape(
          { providerId: Name },
          {
            configurationSetId: NotServed(
              "monitoring is switched for all of a provider's sets together. Leave it out.",
            ),
          },
        ),
      ),
      reason: Reason,
    }),
    async handle(ctx, { body, warn }) {
      warn(
        await switchMonitoring(ctx, {
          ...body,
          providers: body.providers?.map(({ providerId }) => providerId),
        }),
      );
    },
  }),
  route({
    ...settingCriteria,
    dialect: 'fenx',
    response: Shape({
      totalNumberOfEntities: Integer(),
      numberOfEntitiesCreated: Integer(),
      numberOfEntitiesFailed: described(Integer(), 'Always 0: one fault refuses the whole request.'),
      entities: List(
        Shape({ ...who, legalEntityId: Id, status: OneOf(['Success']) }, { errorMessage: Text() }),
        limits.batchEntities,
      ),
    }),
    async handle(ctx, { body, dialect }) {
      const ids = await saveCriteria(ctx, body.map(readParty));
      return {
        totalNumberOfEntities: ids.length,
        numberOfEntitiesCreated: ids.length,
        numberOfEntitiesFailed: 0,
        entities: body.map((sent, index) => ({
          ...presentSubject(readParty(sent), dialect),
          id: ids[index] ?? '',
          legalEntityId: sent.legalEntityId,
          status: 'Success' as const,
        })),
      };
    },
  }),
  route({
    ...settingCriteria,
    response: List(Id, limits.batchEntities),
    handle: (ctx, { body }) => saveCriteria(ctx, body.map(readParty)),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/:entityId`,
    summary: 'Change the criteria by which an entity is monitored',
    params: Shape({ entityId: Id }),
    body: PartySent,
    handle(ctx, { params, body }) {
      const party = readParty(body);
      return changeCriteria(ctx, params.entityId, { ...party, aliases: body.entityAliases && party.aliases });
    },
  }),
  route({
    ...reading,
    method: 'get',
    path: `${QUERY}/:entityId`,
    summary: 'Get a screening entity',
    params: Shape({ entityId: Id }),
    response: Shown,
    handle: async (ctx, { params, dialect }) =>
      presentMonitored(await getScreeningEntity(ctx, params.entityId), dialect),
  }),
  route({
    ...reading,
    method: 'post',
    path: `${QUERY}/getentitieslist`,
    summary: 'Get the screening entities of legal entities',
    body: Shape({}, { legalEntityIds: List(Id, limits.page) }),
    response: List(Shown, limits.page),
    handle: async (ctx, { body, dialect }) =>
      (await getScreeningEntities(ctx, body.legalEntityIds ?? [])).map((each) =>
        presentMonitored(each, dialect),
      ),
  }),
  route({
    ...reading,
    method: 'get',
    path: '/api/v1/entities/:entityId/screening',
    summary: 'Get the screening findings of an entity',
    operationId: 'seeWhatConfirmedMatchesMeanForEntity',
    params: Shape({ entityId: Id }),
    query: Shape({}, { journeyId: Id }),
    response: Shape({
      findings: List(OneOf(findingNames)),
      confirmedMatches: List(Shape({ entityId: Id, isSanction: Flag }), limits.associations),
      ownedBySanctioned: described(
        List(
          Shape({ entityId: Id, percentage: Amount, holderIds: List(Id, limits.associations) }),
          limits.associations,
        ),
        'The entity, or those above it, that sanctioned parties own half of or more.',
      ),
      ongoingScreeningProviders: Monitors,
    }),
    async handle(ctx, { params, query }) {
      const { findings, confirmed, blocked, monitors } = await getScreeningFindings(
        ctx,
        params.entityId,
        query.journeyId,
      );
      return {
        findings,
        confirmedMatches: confirmed,
        ownedBySanctioned: [...blocked].map(([entityId, each]) => ({ entityId, ...each })),
        ongoingScreeningProviders: presentMonitors(monitors),
      };
    },
  }),
  route({
    method: 'post',
    path: RUNS,
    summary: 'Start an ongoing screening run',
    permission: 'ScreeningConfigurationEdit',
    status: 202,
    query: Shape(
      {},
      {
        includePostponed: described(Flag, 'Also screens the clients that were imported with `screen=false`.'),
      },
    ),
    response: Shape({ id: Id }),
    handle: async (ctx, { query }) => ({ id: await startOngoingRun(ctx, query.includePostponed) }),
  }),
  route({
    method: 'get',
    path: RUNS,
    summary: 'List the last hundred ongoing screening runs',
    permission: 'ScreeningConfigurationAccess',
    status: 200,
    response: List(
      Shape(
        {
          id: Id,
          status: OneOf(jobStatuses),
          startedAt: Instant,
          screened: Integer(),
          batches: Integer(),
          errors: List(Text(limits.value)),
        },
        { endedAt: Instant },
      ),
    ),
    handle: async (ctx) =>
      (await listOngoingRuns(ctx)).map((run) => {
        const errors = Object.values(run.errors);
        return {
          ...run,
          errors,
          status:
            run.endedAt === null
              ? ('InProgress' as const)
              : errors.length > 0
                ? ('Failed' as const)
                : ('Completed' as const),
        };
      }),
  }),
  openRoute({
    method: 'post',
    path: '/screeningreceptor/api/receptor',
    summary: 'Receive the callback of a screening adapter',
    operationId: 'takeCallbackOfScreeningAdapter',
    callback: true,
    status: 202,
    async handle(platform, { delivery, warn }) {
      warn(await receive(platform, delivery));
    },
  }),
];
