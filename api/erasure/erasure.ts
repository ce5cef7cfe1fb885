import { described, Id, Integer, Shape } from '../../domain/shapes/schema.ts';
import { eraseEntity } from '../../services/audit/index.ts';
import { route } from '../http/route.ts';

export const erasureRoutes = [
  route({
    method: 'post',
    path: '/api/v1/entities/:entityId/erasure',
    summary: 'Erase the personal data of an entity for good',
    permission: 'EntityDataErase',
    params: Shape({ entityId: Id }),
    patient: true,
    status: 202,
    response: Shape({
      events: described(Integer(), 'The audit events whose values were erased.'),
      documents: Integer(),
      reports: described(Integer(), "The tenant's stored reports, all of which are removed."),
    }),
    handle: (ctx, { params }) => eraseEntity(ctx, params.entityId),
  }),
];
