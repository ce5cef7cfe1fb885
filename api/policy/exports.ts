import { jobStatuses } from '../../domain/jobs/job.ts';
import { described, Id, Instant, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { getExport, startExport } from '../../services/policy/index.ts';
import { presentLink } from '../files/links.ts';
import { route } from '../http/route.ts';
import { ending, job, version } from './job-shapes.ts';

const EXPORTS = '/api/v1/policy/exports';

export const policyExportRoutes = [
  route({
    method: 'post',
    path: EXPORTS,
    summary: 'Start a policy export',
    permission: 'PolicyConfigurationAccess',
    body: described(Shape(version), 'A version that is or was published.'),
    status: 202,
    response: Shape({ id: Id }),
    handle: async (ctx, { body }) => ({
      id: await startExport(ctx, { id: body.setId, number: body.versionNumber }),
    }),
  }),
  route({
    method: 'get',
    path: `${EXPORTS}/:exportId`,
    summary: 'Get a policy export',
    permission: 'PolicyConfigurationAccess',
    params: Shape({ exportId: Id }),
    status: 200,
    response: Shape(
      { ...job, status: OneOf([...jobStatuses, 'Expired']) },
      { ...ending, url: described(Text(), 'Needs no token.'), expirationDate: Instant },
    ),
    async handle(ctx, { params, baseUrl }) {
      const { link, ...found } = await getExport(ctx, params.exportId);
      return { ...found, setId: found.policyId, ...(link && presentLink(baseUrl, link)) };
    },
  }),
];
