import { limits } from '../../domain/limits.ts';
import { entryEndings } from '../../domain/screening/declined-list.ts';
import { MatchData } from '../../domain/screening/match-data.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  Note,
  OneOf,
  Shape,
} from '../../domain/shapes/schema.ts';
import { getDeclinedEntry, listDeclined, removeDeclinedEntry } from '../../services/screening/index.ts';
import { route } from '../http/route.ts';

const DECLINED = '/api/v1/screening/declined';
const params = Shape({ entryId: described(Id, 'The `externalId` of a match on this list.') });
const reading = { method: 'get', permission: 'ScreeningAccess', status: 200 } as const;

const EntryShown = named(
  'DeclinedEntry',
  Shape(
    {
      id: Id,
      entityId: described(Id, 'The declined client, or one of its owners.'),
      clientId: Id,
      journeyId: described(Id, 'The onboarding that was rejected.'),
      listed: described(MatchData, 'The names and numbers that are searched.'),
      listedAt: Instant,
    },
    {
      reason: described(Note, 'The message of the rejection.'),
      endedAt: described(Instant, 'When it left the list.'),
      endedAs: OneOf(entryEndings),
      removalReason: Note,
    },
  ),
);

export const declinedRoutes = [
  route({
    ...reading,
    path: DECLINED,
    summary: 'List the declined clients, the latest first',
    query: Shape(
      {},
      {
        entityId: described(Id, "Only this entity's entries, and those of its owners."),
        from: described(Integer(0), 'How many to skip.'),
        size: described(Integer(1, limits.page), 'By default 50.'),
      },
    ),
    response: Shape({ items: List(EntryShown, limits.page), hasMore: Flag }),
    handle: (ctx, { query }) => listDeclined(ctx, query),
  }),
  route({
    ...reading,
    path: `${DECLINED}/:entryId`,
    summary: 'Get an entry of the list of declined clients',
    params,
    response: EntryShown,
    handle: (ctx, { params }) => getDeclinedEntry(ctx, params.entryId),
  }),
  route({
    method: 'post',
    path: `${DECLINED}/:entryId/removal`,
    summary: 'Take an entry off the list of declined clients',
    permission: 'ScreeningConfigurationEdit',
    params,
    body: Shape({ reason: { ...Name, maxLength: limits.note } }),
    status: 202,
    handle: (ctx, { params, body }) => removeDeclinedEntry(ctx, params.entryId, body.reason),
  }),
];
