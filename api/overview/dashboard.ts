import { deadlines, reviewPeriods } from '../../domain/overview.ts';
import { Integer, List, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { journeyCounts, matchCounts, reviewCounts, riskCounts } from '../../services/search/index.ts';
import { route } from '../http/route.ts';

const count = Integer(0);

export const dashboardRoutes = [
  route({
    method: 'get',
    path: '/api/v1/dashboard/journeys',
    summary: 'Count the journeys that wait for someone, by stage and by deadline',
    permission: 'JourneyAccess',
    status: 200,
    response: Shape({
      total: count,
      stages: List(Shape({ stage: Text(), count })),
      deadlines: List(Shape({ deadline: OneOf(deadlines), count })),
    }),
    handle: (ctx) => journeyCounts(ctx),
  }),
  route({
    method: 'get',
    path: '/api/v1/dashboard/risk',
    summary: 'Count current clients by risk category',
    permission: 'EntityDataAccessAndSearch',
    status: 200,
    response: List(Shape({ count }, { riskCategory: Text() })),
    handle: (ctx) => riskCounts(ctx),
  }),
  route({
    method: 'get',
    path: '/api/v1/dashboard/matches',
    summary: 'Count unresolved matches by category',
    permission: 'ScreeningAccess',
    status: 200,
    response: List(Shape({ count }, { category: Text() })),
    handle: (ctx) => matchCounts(ctx),
  }),
  route({
    method: 'get',
    path: '/api/v1/dashboard/reviews',
    summary: 'Count pending reviews by when they are due',
    permission: 'ReviewAccess',
    status: 200,
    response: List(Shape({ due: OneOf(reviewPeriods), count })),
    handle: (ctx) => reviewCounts(ctx),
  }),
];
