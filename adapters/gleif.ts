import { isDict, type Dict } from '../domain/collections.ts';
import type { Found, Profile } from '../domain/external-data/request.ts';
import { limits } from '../domain/limits.ts';
import { invalid, refuseFaults } from '../domain/refusal.ts';
import { parseJson } from '../domain/shapes/json.ts';
import { read } from '../domain/shapes/read.ts';
import { List, Shape, Text, type Static, type TSchema } from '../domain/shapes/schema.ts';
import { storageFaults } from '../domain/shapes/storable.ts';
import { quote } from '../domain/wording.ts';
import { OutboundError, succeeded, type Outbound } from './outbound/client.ts';

const MAX_LEVELS = 30;
const Word = Text(limits.lookupValue);
const OtherNames = List(Shape({ name: Word }, { type: Word }));
const Relationship = Shape({}, { links: Shape({}, { 'lei-record': Text() }) });

const LeiRecord = Shape(
  {
    id: Word,
    attributes: Shape({
      entity: Shape(
        { legalName: Shape({ name: Word }) },
        {
          otherNames: OtherNames,
          transliteratedOtherNames: OtherNames,
          jurisdiction: Word,
          registeredAs: Word,
          creationDate: Word,
          legalAddress: Shape({}, { country: Word }),
        },
      ),
    }),
  },
  { relationships: Shape({}, { 'direct-parent': Relationship, 'ultimate-parent': Relationship }) },
);
type LeiRecord = Static<typeof LeiRecord>;

const LeiRecords = List(LeiRecord);

export interface Gleif {
  search: (criteria: Dict<string>) => Promise<Found[]>;
  profile: (lei: string) => Promise<Profile>;
}

function foundIn({ id, attributes: { entity } }: LeiRecord): Found {
  const data = {
    lei: id,
    country: entity.jurisdiction?.slice(0, 2) ?? entity.legalAddress?.country,
    registrationNumber: entity.registeredAs,
    dateOfIncorporation: entity.creationDate?.slice(0, 10),
  };
  const otherNames = [...(entity.otherNames ?? []), ...(entity.transliteratedOtherNames ?? [])].map(
    ({ name, type }) => ({ name, isFormer: type === 'PREVIOUS_LEGAL_NAME' }),
  );
  return { id, entityType: 'Company', fullName: entity.legalName.name, otherNames, data };
}

export function connectGleif(outbound: Outbound, baseUrl: string): Gleif {
  /** Undefined for a 404. Links in answers are never followed: every path is built here. */
  async function get<T extends TSchema>(path: string, schema: T): Promise<Static<T> | undefined> {
    const answer = await outbound.send({
      method: 'GET',
      url: `${baseUrl.replace(/\/+$/, '')}/lei-records${path}`,
      headers: { accept: 'application/vnd.api+json' },
    });
    if (answer.status === 404) return undefined;
    const json = parseJson(succeeded('GLEIF', answer).body);
    refuseFaults(storageFaults(json));
    return read(schema, isDict(json) ? json.data : json, { root: "GLEIF's answer" });
  }
  const parentOf = async (
    { id, relationships }: LeiRecord,
    kind: 'direct-parent' | 'ultimate-parent',
  ): Promise<LeiRecord | undefined> =>
    relationships?.[kind]?.links?.['lei-record']
      ? get(`/${encodeURIComponent(id)}/${kind}`, LeiRecord)
      : undefined;

  return {
    async search({ lei, legalEntityName, fullName, name, registrationNumber }) {
      const text = legalEntityName || fullName || name || registrationNumber;
      if (!lei && !text)
        throw invalid(
          'searchCriteria',
          'REQUIRED',
          'needs a legalEntityName, a registrationNumber or an lei.',
        );
      const query = new URLSearchParams({
        ...(lei ? { 'filter[lei]': lei } : { 'filter[fulltext]': text ?? '' }),
        'page[size]': '50',
      });
      const records = await get(`?${query.toString()}`, LeiRecords);
      if (!records) throw new OutboundError('HTTP_404', 'GLEIF answered with the status 404. Check its URL.');
      return records.map(foundIn);
    },

    async profile(lei) {
      const client = await get(`/${encodeURIComponent(lei)}`, LeiRecord);
      if (!client) throw invalid('externalId', 'UNKNOWN', `GLEIF has no record ${quote(lei)}.`);
      const chain = [client];
      const associations: NonNullable<Profile['hierarchy']>['associations'] = [];
      // GLEIF says who consolidates whom, and gives no share.
      const add = (parent: LeiRecord, child: LeiRecord, isIndirect: boolean): void => {
        chain.push(parent);
        associations.push({
          parentId: parent.id,
          childId: child.id,
          associationType: 'Parent Company',
          isIndirect,
        });
      };
      const isNew = (record: LeiRecord | undefined): record is LeiRecord =>
        record !== undefined && !chain.some(({ id }) => id === record.id);
      for (let child = client; chain.length <= MAX_LEVELS;) {
        const parent = await parentOf(child, 'direct-parent');
        if (!isNew(parent)) break;
        add(parent, child, false);
        child = parent;
      }
      const ultimate = await parentOf(client, 'ultimate-parent');
      if (isNew(ultimate)) add(ultimate, client, true);
      return {
        client: foundIn(client),
        hierarchy: { associatedEntities: chain.slice(1).map(foundIn), associations },
      };
    },
  };
}
