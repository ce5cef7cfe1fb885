import { OutboundError } from '../../../adapters/outbound/client.ts';
import { casePath, screenCase } from '../../../adapters/world-check/cases.ts';
import { connectWorldCheck, hasStatus, type WorldCheck } from '../../../adapters/world-check/client.ts';
import { autoResolution, resolutionOf } from '../../../adapters/world-check/resolutions.ts';
import { Results, Template, Toolkits, Updates } from '../../../adapters/world-check/shapes.ts';
import {
  caseNamesOf,
  customFieldsOf,
  entityTypeOf,
  matchDataOf,
  secondaryFieldsOf,
} from '../../../adapters/world-check/translate.ts';
import { groupBy } from '../../../domain/collections.ts';
import { limits } from '../../../domain/limits.ts';
import { disclosableSubject } from '../../../domain/screening/provider.ts';
import { newsInCase, type CaseUpdate, type Window } from '../../../domain/screening/world-check-news.ts';
import { Anything, List } from '../../../domain/shapes/schema.ts';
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

async function caseUpdates(call: Call, { from }: Window): Promise<CaseUpdate[]> {
  const { ask } = sessionOf(call);
  const query = `updateDate>='${from.slice(0, 16)}:00.000Z'`;
  const updates = new Map<string, CaseUpdate>();
  for (let currentPage = 1; currentPage <= MAX_PAGES; currentPage++) {
    const pagination = { currentPage, itemsPerPage: UPDATES_IN_A_PAGE };
    const page = await ask('POST', '/cases/ongoingScreeningUpdates', Updates, { query, pagination }).catch(
      async (error: unknown) => {
        if (currentPage > 1 || !hasStatus(error, 404)) throw error;
        // A 404 can mean "no updates". So that a wrong URL cannot pass for that, another route has to answer.
        await ask('GET', '/groups', List(Anything, limits.lookupValues));
        return { totalResultCount: 0, results: [] };
      },
    );
    for (const each of page.results ?? [])
      updates.set(each.caseSystemId + each.updateDate, {
        caseId: each.caseSystemId,
        updatedAt: each.updateDate,
        newResults: each.numberOfNewResults,
        updatedResults: each.numberOfUpdatedResults,
      });
    if (updates.size >= page.totalResultCount) return [...updates.values()];
    if (!page.results?.length) break;
  }
  throw new OutboundError('INCOMPLETE', 'World-Check One gave fewer updates than it counted.', 0);
}

export const worldCheck: Driver = {
  pageSize: 10,
  pauseMs: (names, total) => Math.max(0, Math.min(names, total - NAMES_AT_FULL_SPEED)) * MS_FOR_EACH_NAME,

  async search(call, targets) {
    const { ask, group, providerTypes } = sessionOf(call);
    const template = await ask('GET', `${group}/caseTemplate`, Template);
    const customFields = customFieldsOf(template, call.settings.customFields);
    let toolkits: Toolkits | undefined;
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
          customFields,
        };
        const searchKey = [call.provider.id, target.id, target.version ?? 0, aliasId];
        const { caseSystemId, results } = await screenCase(ask, searchKey, request);
        const made = { source: call.provider.id, name: aliasId, value: caseSystemId };
        if (results.some(({ resolution }) => resolution))
          toolkits ??= await ask('GET', `${group}/resolutionToolkits`, Toolkits);
        answer.cases.push(made);
        for (const result of results)
          answer.findings.push({
            data: { ...matchDataOf(result, made), ...(toolkits && autoResolution(result, toolkits)) },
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
    const toolkits = await ask('GET', `${group}/resolutionToolkits`, Toolkits);
    const inCases = decided.flatMap(({ matches }) =>
      matches.flatMap((match) =>
        (match.data.externalIds ?? []).map(({ value = '' }) => ({ match, caseId: value })),
      ),
    );
    for (const [caseId, ofCase] of groupBy(inCases, (each) => each.caseId)) {
      const results = await ask('GET', `${casePath(caseId)}/results`, Results);
      for (const { match } of ofCase)
        for (const result of results.filter(({ referenceId }) => referenceId === match.data.externalId))
          await ask(
            'PUT',
            `${casePath(caseId)}/results/resolution`,
            Anything,
            resolutionOf(toolkits, result, match),
          );
    }
  },

  async watch(call, { cases, watchedCases }, on) {
    const { ask } = sessionOf(call);
    // World-Check One does not monitor a client watchlist, and refuses a request that names it.
    const providerTypes = ['WATCHLIST'];
    const [wanted, watched] = [on ? cases : [], watchedCases].map((list) =>
      list.map(({ value }) => value),
    ) as [string[], string[]];
    // The new cases first, so that the entity is never unwatched.
    for (const id of wanted.filter((each) => !watched.includes(each)))
      await ask('PUT', `${casePath(id)}/ongoingScreening`, Anything, { providerTypes });
    for (const id of watched.filter((each) => !wanted.includes(each)))
      await ask('DELETE', `${casePath(id)}/ongoingScreening`, Anything);
  },

  poll: {
    updates: caseUpdates,

    async news(call, of, update, window) {
      const results = await sessionOf(call).ask('GET', `${casePath(of.value)}/results`, Results);
      const stamps = results.map((result) => ({ ...result, ...result.resultReview }));
      const all = newsInCase(stamps, update, window, call.provider.sameMinuteRule);
      return results.flatMap((result, index) => {
        const news = all[index];
        const revisedAt = news === 'updated' ? result.modificationDate : null;
        return news ? { data: matchDataOf(result, of), revisedAt, onlyIfNew: news === 'touched' } : [];
      });
    },
  },

  async test(call) {
    const { ask, group } = sessionOf(call);
    customFieldsOf(await ask('GET', `${group}/caseTemplate`, Template), call.settings.customFields);
    await ask('GET', `${group}/resolutionToolkits`, Toolkits);
    return true;
  },
};
