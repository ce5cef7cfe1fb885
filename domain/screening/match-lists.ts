import { groupBy, mapValues, unique } from '../collections.ts';
import { defined } from '../shapes/prune.ts';
import type { MatchData } from './match-data.ts';

// A hit can give a fact as one text or as a list. Decisions, reports and the console read the texts.

const facts = ['dateOfBirth', 'citizenship', 'nationality', 'placeOfBirth'] as const;

const split = (text = ''): string[] => text.split('|').flatMap((part) => part.trim() || []);
const join = (texts: readonly (string | undefined)[]): string => unique(texts.flatMap(split)).join(' | ');

/** The hit with the values of its lists in its texts too. A hit without lists stays as it is, and keeps its hash. */
export function withListsJoined(data: MatchData): MatchData {
  const joined = { ...data };
  for (const fact of facts) {
    const list = data[`${fact}List`];
    if (list?.length) joined[fact] = join([data[fact], ...list]);
  }
  if (data.idsList?.length) {
    const all = [...idsIn(data), ...data.idsList];
    const byType = Object.fromEntries(groupBy(all, ({ type, label }) => type || label || 'Id'));
    joined.ids = mapValues(byType, (ids) => join(ids.map(({ value }) => value)));
  }
  return defined({
    ...joined,
    providerSourceUrl: data.providerSourceUrl ?? data.providerSourceUrls?.[0]?.url,
  });
}

function idsIn({ ids = {} }: MatchData): NonNullable<MatchData['idsList']> {
  return Object.entries(ids).flatMap(([type, values]) => split(values).map((value) => ({ type, value })));
}

/** The hit with every value of its texts in its lists too. */
export function withLists(data: MatchData): MatchData {
  const { idsList = [], providerSourceUrl: url, providerSourceUrls: links = [] } = data;
  const listedIds = new Set(idsList.flatMap(({ value }) => split(value)));
  return {
    ...data,
    ...Object.fromEntries(facts.map((fact) => [`${fact}List`, split(data[fact])])),
    idsList: [...idsList, ...idsIn(data).filter(({ value = '' }) => !listedIds.has(value))],
    providerSourceUrls: url && !links.some((link) => link.url === url) ? [{ url }, ...links] : links,
  };
}
