import { applicationOutcomes, MissingShown } from '../../domain/applications/outcome.ts';
import { referralReasons } from '../../domain/journeys/referral.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  amendApplication,
  showApplication,
  showApplicationOfJourney,
  submitApplication,
  waitForOutcome,
  type ShownApplication,
} from '../../services/applications/index.ts';
import type { LiveContext } from '../../services/context.ts';
import { documentToken } from '../../services/documents/index.ts';
import { UPLOADS } from '../documents/transfer.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';
import { AmendmentSent, ApplicationSent, readContents, readSubmission } from './request.ts';

const PATH = '/api/v1/applications';
const one = Shape({ applicationId: Id });
const writing = { status: 202, large: true, patient: true } as const;
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;

const Upload = Shape({ documentId: Id, fileName: Name, url: Text() }, { owner: Name, documentType: Name });

const Shown = named(
  'Application',
  Shape(
    {
      id: Id,
      entityId: Id,
      journeyId: Id,
      journeyType: Name,
      createdAt: Instant,
      outcome: OneOf(applicationOutcomes),
      missing: described(List(MissingShown), 'What the open tasks still ask for.'),
      referredFor: described(
        List(OneOf(referralReasons)),
        'Why a straight-through rule last left it to people.',
      ),
      parties: List(Shape({ ref: Name, entityId: Id })),
      uploads: described(
        List(Upload),
        'A fresh link for each document whose file has not arrived. PUT the file to it.',
      ),
    },
    { alternateId: Name, riskCategory: Name, approvedByRule: Text() },
  ),
);

function present(
  ctx: LiveContext,
  baseUrl: string,
  application: ShownApplication,
): Presentable<Static<typeof Shown>> {
  const uploads = application.awaited.map((document) => ({
    ...document,
    documentId: document.id,
    url: `${baseUrl}${UPLOADS}/${documentToken(ctx, 'upload', document.id)}`,
  }));
  return { ...application, uploads };
}

export const applicationRoutes = [
  route({
    ...writing,
    method: 'post',
    path: PATH,
    summary: 'Send an application',
    permission: 'JourneyCreate',
    body: ApplicationSent,
    response: Shown,
    async handle(ctx, { body, baseUrl }) {
      const id = await submitApplication(ctx, readSubmission(body));
      return present(ctx, baseUrl, await showApplication(ctx, id));
    },
  }),
  route({
    ...writing,
    method: 'patch',
    path: `${PATH}/:applicationId`,
    summary: 'Add to an application',
    permission: 'JourneyEdit',
    params: one,
    body: AmendmentSent,
    response: Shown,
    async handle(ctx, { params, body, baseUrl }) {
      await amendApplication(ctx, params.applicationId, readContents(body));
      return present(ctx, baseUrl, await showApplication(ctx, params.applicationId));
    },
  }),
  route({
    ...reading,
    path: `${PATH}/:applicationId`,
    summary: 'Get an application and its outcome',
    waits: true,
    params: one,
    query: Shape(
      {},
      {
        wait: described(
          Integer(0, limits.waitSeconds),
          'How many seconds to wait while the outcome is Processing.',
        ),
      },
    ),
    response: Shown,
    async handle(ctx, { params, query, baseUrl, isCutShort }) {
      if (query.wait) await waitForOutcome(ctx, params.applicationId, query.wait, isCutShort);
      return present(ctx, baseUrl, await showApplication(ctx, params.applicationId));
    },
  }),
  route({
    ...reading,
    path: '/api/v1/journeys/:journeyId/application',
    summary: 'Get the application of a journey',
    params: Shape({ journeyId: Id }),
    response: Shape({}, { application: Shown }),
    async handle(ctx, { params, baseUrl }) {
      const application = await showApplicationOfJourney(ctx, params.journeyId);
      return { application: application && present(ctx, baseUrl, application) };
    },
  }),
];
