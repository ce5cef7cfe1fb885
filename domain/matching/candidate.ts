import { unique } from '../collections.ts';
import type { ListEntry } from '../lists/entry.ts';
import { PRIMARY_NAME } from '../screening/criteria.ts';
import type { Corroboration } from '../screening/match-data.ts';
import { quote } from '../wording.ts';
import { corroborationOf } from './corroboration.ts';
import { explainAdjustment, explainName } from './explain.ts';
import type { Facts } from './facts.ts';
import type { Judged } from './judge.ts';

export interface Candidate {
  /** Its place in the entries that the index was built from. */
  entryNumber: number;
  entry: ListEntry;
  /** A whole number from 0 to 100. */
  score: number;
  corroboration: Corroboration;
  /** Each of the subject's names that reaches the threshold. */
  aliasIds: string[];
  matchedName: string;
  explanation: string[];
}

/** One searched name that matches one name of an entry. */
export interface Hit extends Judged {
  aliasIds: string[];
  searchedAs: string;
  listedAs: string;
  /** It is under the threshold, and a match only because the names are the same. */
  onlyExact: boolean;
}

/** What a search has found of one entry. */
export interface Found {
  entry: ListEntry;
  hits: Hit[];
  id?: { type: string; value: string };
}

const ID_ALONE = 90;

function outranks(a: Hit, b: Hit): boolean {
  if (a.score !== b.score) return a.score > b.score;
  return a.match.score > b.match.score;
}

function explainHit({ searchedAs, listedAs, match, adjustments, onlyExact }: Hit): string[] {
  return [
    `${quote(searchedAs)} scores ${Math.floor(match.score)} against ${quote(listedAs)}.`,
    ...explainName(match),
    ...adjustments.map(explainAdjustment),
    ...(onlyExact ? ['The score is under the threshold, but an exact name is set to always match.'] : []),
  ];
}

export function candidateOf(entryNumber: number, { entry, hits, id }: Found, facts: Facts): Candidate {
  const best = hits.reduce<Hit | undefined>((a, b) => (a && !outranks(b, a) ? a : b), undefined);
  const explanation = best ? explainHit(best) : [];
  const score = id ? (best || id.type === 'IMO' ? 100 : ID_ALONE) : (best?.score ?? 0);
  if (id)
    explanation.push(`The id ${quote(id.value)} (${id.type}) is the same, which makes the score ${score}.`);
  return {
    entryNumber,
    entry,
    score,
    corroboration: corroborationOf(facts, entry, id !== undefined),
    aliasIds: best ? unique(hits.flatMap((hit) => hit.aliasIds)) : [PRIMARY_NAME],
    matchedName: best?.listedAs ?? entry.names[0]?.name ?? '',
    explanation,
  };
}
