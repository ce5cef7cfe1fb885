import type { Dict } from '../../domain/collections.ts';
import type { Profile, SearchResult } from '../../domain/external-data/request.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import { parseJson } from '../../domain/shapes/json.ts';
import { read } from '../../domain/shapes/read.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';
import { quote } from '../../domain/wording.ts';
import { OutboundError, type Outbound } from '../outbound/client.ts';
import { accepted, sendWithinRateLimit } from '../provider-answers.ts';
import {
  foundIn,
  ManyRecords,
  OneRecord,
  ReportingException,
  unnamedParentWarning,
  type LeiRecord,
  type ParentKind,
} from './records.ts';

const MAX_LEVELS = 30;
const RESULTS = 50;

/** Undefined for a 404. Links in answers are never followed: every path is built here. */
type Get = <T extends TSchema>(path: string, schema: T) => Promise<Static<T> | undefined>;

type Association = NonNullable<NonNullable<Profile['hierarchy']>['associations']>[number];

export interface Gleif {
  /** `country` is an ISO alpha-2 code. */
  search: (criteria: Dict<string>, country?: string) => Promise<SearchResult>;
  profile: (lei: string) => Promise<Profile>;
}

async function findRecords(get: Get, filters: Dict<string>): Promise<SearchResult> {
  const query = new URLSearchParams({ ...filters, 'page[size]': String(RESULTS) });
  const answer = await get(`?${query.toString()}`, ManyRecords);
  if (!answer) throw new OutboundError('HTTP_404', 'GLEIF answered with the status 404. Check its URL.');
  const results = answer.data.map(foundIn);
  return {
    results: results.toSorted((a, b) => Number(Boolean(a.notice)) - Number(Boolean(b.notice))),
    total: answer.meta?.pagination?.total ?? results.length,
  };
}

async function search(get: Get, criteria: Dict<string>, country?: string): Promise<SearchResult> {
  const { lei, legalEntityName, fullName, name, registrationNumber } = criteria;
  if (lei) return findRecords(get, { 'filter[lei]': lei });
  const text = legalEntityName || fullName || name || registrationNumber;
  if (!text)
    throw invalid('searchCriteria', 'REQUIRED', 'needs a legalEntityName, a registrationNumber or an lei.');
  const byText = { 'filter[fulltext]': text };
  const inCountry =
    country && (await findRecords(get, { ...byText, 'filter[entity.legalAddress.country]': country }));
  // The country in a draft may be wrong, which is one reason to look the client up.
  return inCountry && inCountry.results.length > 0 ? inCountry : findRecords(get, byText);
}

/** A record's parent or, if it reports one that GLEIF does not name, a warning. */
async function parentOf(
  get: Get,
  child: LeiRecord,
  kind: ParentKind,
): Promise<{ parent?: LeiRecord; warning?: string }> {
  const links = child.relationships?.[kind]?.links ?? {};
  if (Object.keys(links).length === 0) return {};
  const path = `/${encodeURIComponent(child.id)}/${kind}`;
  const parent = links['lei-record'] ? (await get(path, OneRecord))?.data : undefined;
  if (parent) return { parent };
  const exception = links['reporting-exception']
    ? await get(`${path}-reporting-exception`, ReportingException)
    : undefined;
  return { warning: unnamedParentWarning(child, kind, exception?.data.attributes?.reason) };
}

async function profile(get: Get, lei: string): Promise<Profile> {
  const client = (await get(`/${encodeURIComponent(lei)}`, OneRecord))?.data;
  if (!client) throw invalid('externalId', 'UNKNOWN', `GLEIF has no record ${quote(lei)}.`);
  const chain = [client];
  const associations: Association[] = [];
  const warnings: string[] = [];
  /** Gives the parent if it is new. GLEIF says who consolidates whom, and gives no share. */
  async function addParent(child: LeiRecord, kind: ParentKind): Promise<LeiRecord | undefined> {
    const { parent, warning } = await parentOf(get, child, kind);
    if (warning) warnings.push(warning);
    if (!parent || chain.some(({ id }) => id === parent.id)) return undefined;
    chain.push(parent);
    const isIndirect = kind === 'ultimate-parent';
    associations.push({
      parentId: parent.id,
      childId: child.id,
      associationType: 'Parent Company',
      isIndirect,
    });
    return parent;
  }
  let top: LeiRecord | undefined = client;
  while (top && chain.length <= MAX_LEVELS) top = await addParent(top, 'direct-parent');
  if (top) warnings.push(`Only the first ${MAX_LEVELS} levels of parents were read.`);
  await addParent(client, 'ultimate-parent');
  return {
    client: foundIn(client),
    hierarchy: { associatedEntities: chain.slice(1).map(foundIn), associations },
    warnings,
  };
}

export function connectGleif(outbound: Outbound, baseUrl: string): Gleif {
  const get: Get = async (path, schema) => {
    const answer = await sendWithinRateLimit(() =>
      outbound.send({
        method: 'GET',
        url: `${baseUrl.replace(/\/+$/, '')}/lei-records${path}`,
        headers: { accept: 'application/vnd.api+json' },
      }),
    );
    if (answer.status === 404) return undefined;
    const json = parseJson(accepted('GLEIF', answer).body);
    refuseFaults(storageFaults(json));
    return read(schema, json, { root: "GLEIF's answer" });
  };
  return {
    search: (criteria, country) => search(get, criteria, country),
    profile: (lei) => profile(get, lei),
  };
}
