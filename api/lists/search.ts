import { limits } from '../../domain/limits.ts';
import { Aliases, SearchCriteria } from '../../domain/screening/criteria.ts';
import { ListVersions, MatchData, StaleLists } from '../../domain/screening/match-data.ts';
import { withLists } from '../../domain/screening/match-lists.ts';
import { Amount, described, Flag, Integer, List, Name, Shape } from '../../domain/shapes/schema.ts';
import { searchAllLists } from '../../services/screening/index.ts';
import { route } from '../http/route.ts';
import { readSubject } from '../screening/subjects.ts';

export const listSearchRoute = route({
  method: 'post',
  path: '/api/v1/screening/search',
  summary: 'Search the watchlists',
  permission: 'ScreeningAccess',
  body: Shape(
    { searchCriteria: SearchCriteria },
    {
      entityAliases: Aliases,
      lists: described(
        List(Name),
        'By default, every list and the declined clients. The search is refused if a list has never loaded.',
      ),
      threshold: described({ ...Amount, minimum: 0, maximum: 100 }, 'The lowest score that is a match.'),
      exactNamesAlert: described(
        Flag,
        'An exact name is a match even if other details take it under the threshold.',
      ),
      limit: described(Integer(1), 'By default, every match is given.'),
    },
  ),
  patient: true,
  status: 200,
  response: Shape({
    listVersions: ListVersions,
    staleLists: StaleLists,
    matches: List(MatchData, limits.listNames),
  }),
  async handle(ctx, { body: { searchCriteria, entityAliases, ...options }, warn }) {
    const found = await searchAllLists(ctx, readSubject({ searchCriteria, entityAliases }), options);
    warn(found.warnings);
    return { ...found, matches: found.matches.map(withLists) };
  },
});
