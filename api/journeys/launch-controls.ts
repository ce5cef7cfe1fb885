import { randomUUID } from 'node:crypto';
import { Conditions } from '../../domain/conditions/condition.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { LaunchControl } from '../../domain/journeys/launch-control.ts';
import {
  Id,
  Integer,
  List,
  Name,
  named,
  Note,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  changeAndPublish,
  createAndPublish,
  deleteConfiguration,
  getActive,
  listActive,
} from '../../services/configuration/index.ts';
import { route } from '../http/route.ts';
import { presentConditions } from '../policy/conditions.ts';

const PATH = '/api/journey-launch-controls';
const members = { name: Name, description: Note, conditions: Conditions };
const Shown = named('LaunchControl', Shape({ id: Id, journeyType: Name, version: Integer() }, members));
const params = Shape({ id: Id });

function presentControl({ configurationId, number, content }: Version<LaunchControl>): Static<typeof Shown> {
  return {
    ...content,
    conditions: presentConditions(content.conditions),
    id: configurationId,
    version: number,
  };
}

export const launchControlRoutes = [
  route({
    method: 'post',
    path: `/journeycommand${PATH}`,
    summary: 'Create a launch control',
    permission: 'JourneyBuilderApprove',
    body: Shape({ journeyType: Name }, { id: Id, ...members }),
    status: 202,
    response: Shown,
    async handle(ctx, { body }) {
      const id = setId(body.id) ?? randomUUID();
      // Fen-X's controls have no name, and configuration files need one.
      const name = body.name ?? `Control ${id.slice(0, 8)}`;
      return presentControl(await createAndPublish(ctx, 'launchControl', { ...body, name }, id));
    },
  }),
  route({
    method: 'put',
    path: `/journeycommand${PATH}`,
    summary: 'Change a launch control',
    permission: 'JourneyBuilderApprove',
    body: Shape({ id: Id }, { journeyType: Name, ...members, version: Integer(-1) }),
    status: 202,
    response: Shown,
    handle: async (ctx, { body }) =>
      presentControl(
        await changeAndPublish(ctx, 'launchControl', body, (control) => ({ ...control, ...body })),
      ),
  }),
  route({
    method: 'delete',
    path: `/journeycommand${PATH}/:id`,
    summary: 'Delete a launch control',
    permission: 'JourneyBuilderApprove',
    params,
    status: 202,
    handle: (ctx, { params }) => deleteConfiguration(ctx, 'launchControl', params.id),
  }),
  route({
    method: 'get',
    path: `/journeyquery${PATH}`,
    summary: 'List the launch controls',
    permission: 'JourneyBuilderAccess',
    status: 200,
    response: List(Shown),
    handle: async (ctx) => (await listActive(ctx, 'launchControl')).map(presentControl),
  }),
  route({
    method: 'get',
    path: `/journeyquery${PATH}`,
    dialect: 'fenx',
    summary: 'List the launch controls',
    permission: 'JourneyBuilderAccess',
    status: 200,
    response: Shape({ journeyLaunchControls: List(Shown) }),
    handle: async (ctx) => ({
      journeyLaunchControls: (await listActive(ctx, 'launchControl')).map(presentControl),
    }),
  }),
  route({
    method: 'get',
    path: `/journeyquery${PATH}/:id`,
    summary: 'Get a launch control',
    permission: 'JourneyBuilderAccess',
    params,
    status: 200,
    response: Shown,
    handle: async (ctx, { params }) => presentControl(await getActive(ctx, 'launchControl', params.id)),
  }),
];
