import { OutboundError } from '../../../adapters/outbound/client.ts';
import { connectWorldCheck, type WorldCheck } from '../../../adapters/world-check/client.ts';
import { Case, Results, Template, Toolkit, Updates } from '../../../adapters/world-check/shapes.ts';
import {
  autoResolution,
  caseNamesOf,
  entityTypeOf,
  matchDataOf,
  resolutionOf,
  secondaryFieldsOf,
} from '../../../adapters/world-check/translate.ts';
import { groupBy } from '../../../domain/collections.ts';
import { disclosableSubject } from '../../../domain/screening/provider.ts';
import { newsIn, newsInSameMinute } from '../../../domain/screening/world-check-news.ts';
import { Anything } from '../../../domain/shapes/schema.ts';
import type { Answer, Call, Driver } from './driver.ts';

const NAMES_AT_FULL_SPEED = 500;
const MS_FOR_EACH_NAME = 200;
const UPDATES_IN_A_PAGE = 100;
const MAX_PAGES = 10_000;

function sessionOf({ ctx, provider, secrets, settings }: Call): {
  ask: WorldCheck;
  group: string;
  providerTypes: string[];
} {
  const { apiKey = '', apiSecret = '' } = secrets;
  return {
    ask: connectWorldCheck(ctx.outbound, { url: provider.url ?? '', apiKey, apiSecret }),
    group: `/groups/${encodeURIComponent(settings.groupId ?? '')}`,
    providerTypes: [
      'WATCHLIST',
      ...(settings.clientWatchlist?.toLowerCase() === 'true' ? ['CLIENT_WATCHLIST'] : []),
    ],
  };
}

const caseOf = (id: string): string => `/cases/${encodeURIComponent(id)}`;

export const worldCheck: Driver = {
  pageSize: 10,
  pauseMs: (names, total) => Math.max(0, Math.min(names, total - NAMES_AT_FULL_SPEED)) * MS_FOR_EACH_NAME,

  async search(call, targets) {
    const { ask, group, providerTypes } = sessionOf(call);
    const template = await ask('GET', `${group}/caseTemplate`, Template);
    let toolkit: Toolkit | undefined;
    const answers: Answer[] = [];
    for (const target of targets.map((each) => disclosableSubject(call.provider, each))) {
      const entityType = entityTypeOf(target.criteria);
      const secondaryFields = secondaryFieldsOf(template, target.criteria, (country) =>
        call.isoCode(3, country),
      );
      const nameTransposition =
        entityType === 'INDIVIDUAL' && call.settings.nameTransposition?.toLowerCase() === 'true';
      const answer: Answer = { id: target.id, findings: [], cases: [] };
      for (const { aliasId, name } of caseNamesOf(target)) {
        const request = {
          groupId: call.settings.groupId,
          entityType,
          name,
          providerTypes,
          nameTransposition,
          secondaryFields,
        };
        const { caseSystemId, results } = await ask('POST', '/cases/screeningRequest', Case, request);
        const made = { source: call.provider.id, name: aliasId, value: caseSystemId };
        if (results.some(({ resolution }) => resolution))
          toolkit ??= await ask('GET', `${group}/resolutionToolkit`, Toolkit);
        answer.cases.push(made);
        for (const result of results)
          answer.findings.push({
            data: { ...matchDataOf(result, made), ...(toolkit && autoResolution(result, toolkit)) },
          });
      }
      if (answer.cases.length === 0)
        throw new OutboundError(
          'NO_NAME',
          `World-Check One searches by name, and the entity ${target.id} has none.`,
        );
      answers.push(answer);
    }
    return { answers };
  },

  async returnDecisions(call, _batchId, decided) {
    const { ask, group } = sessionOf(call);
    const toolkit = await ask('GET', `${group}/resolutionToolkit`, Toolkit);
    const inCases = decided.flatMap(({ matches }) =>
      matches.flatMap((match) =>
        (match.data.externalIds ?? []).map(({ value = '' }) => ({ match, caseId: value })),
      ),
    );
    for (const [caseId, ofCase] of groupBy(inCases, (each) => each.caseId)) {
      const results = await ask('GET', `${caseOf(caseId)}/results`, Results);
      for (const { match } of ofCase) {
        const resultIds = results.flatMap(({ referenceId, resultId }) =>
          referenceId === match.data.externalId ? resultId : [],
        );
        if (resultIds.length > 0)
          await ask('PUT', `${caseOf(caseId)}/results/resolution`, Anything, {
            resultIds,
            ...resolutionOf(toolkit, match),
          });
      }
    }
  },

  async watch(call, { cases, watchedCases }, on) {
    const { ask, providerTypes } = sessionOf(call);
    const [wanted, watched] = [on ? cases : [], watchedCases].map((list) =>
      list.map(({ value }) => value),
    ) as [string[], string[]];
    // The new cases first, so that the entity is never unwatched.
    for (const id of wanted.filter((each) => !watched.includes(each)))
      await ask('PUT', `${caseOf(id)}/ongoingScreening`, Anything, { providerTypes });
    for (const id of watched.filter((each) => !wanted.includes(each)))
      await ask('DELETE', `${caseOf(id)}/ongoingScreening`, Anything);
  },

  poll: {
    async updates(call, { from }) {
      const { ask } = sessionOf(call);
      const query = `updateDate>='${from.slice(0, 16)}:00.000Z'`;
      const updates = new Map<string, { caseId: string; updatedAt: string }>();
      for (let currentPage = 1; currentPage <= MAX_PAGES; currentPage++) {
        const { totalResultCount, results = [] } = await ask(
          'POST',
          '/cases/ongoingScreeningUpdates',
          Updates,
          { query, pagination: { currentPage, itemsPerPage: UPDATES_IN_A_PAGE } },
        );
        for (const { caseSystemId, updateDate } of results)
          updates.set(caseSystemId + updateDate, { caseId: caseSystemId, updatedAt: updateDate });
        if (updates.size >= totalResultCount) return [...updates.values()];
        if (results.length === 0) break;
      }
      throw new OutboundError('INCOMPLETE', 'World-Check One gave fewer updates than it counted.', 0);
    },

    async news(call, of, updatedAt, window) {
      const results = await sessionOf(call).ask('GET', `${caseOf(of.value)}/results`, Results);
      const rule = call.provider.sameMinuteRule ? newsInSameMinute : newsIn;
      return results.flatMap((result) => {
        const news = rule({ ...result, ...result.resultReview }, updatedAt, window);
        const revisedAt = news === 'updated' ? result.modificationDate : null;
        return news ? { data: matchDataOf(result, of), revisedAt, onlyIfNew: news === 'touched' } : [];
      });
    },
  },

  async test(call) {
    const { ask, group } = sessionOf(call);
    await ask('GET', `${group}/caseTemplate`, Template);
    await ask('GET', `${group}/resolutionToolkit`, Toolkit);
    return true;
  },
};
