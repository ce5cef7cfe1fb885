import { standIn, type Answer } from './stand-in.ts';

export interface Company {
  lei: string;
  name: string;
  country?: string;
  status?: 'ACTIVE' | 'INACTIVE';
  registration?: string;
  /** The LEI of the parent, or the reason of a reporting exception. */
  direct?: string | { reason: string };
  ultimate?: string | { reason: string };
}

const FILTERS = ['filter[lei]', 'filter[fulltext]', 'filter[entity.legalAddress.country]', 'page[size]'];
const refusal = (status: number, title: string): Answer => ({
  status,
  body: { errors: [{ status, title }] },
});

function recordOf({
  lei,
  name,
  country = 'IE',
  status = 'ACTIVE',
  registration = 'ISSUED',
  ...parents
}: Company) {
  const linksOf = (parent: Company['direct']) =>
    parent && {
      links: { [typeof parent === 'string' ? 'lei-record' : 'reporting-exception']: 'https://gleif.invalid' },
    };
  return {
    id: lei,
    attributes: {
      entity: { legalName: { name }, legalAddress: { country }, status },
      registration: { status: registration },
    },
    relationships: { 'direct-parent': linksOf(parents.direct), 'ultimate-parent': linksOf(parents.ultimate) },
  };
}

/** The GLEIF API over these companies. After a 429, it refuses every request until `Retry-After` has passed. */
export async function gleifStandIn(companies: Company[]) {
  const state = { throttleNext: false, openAt: 0, tooEarly: 0 };

  function search(query: URLSearchParams): Answer {
    const unknown = [...query.keys()].find((key) => !FILTERS.includes(key));
    if (unknown) return refusal(400, `${unknown} is not a filter`);
    const [lei, text, country, size] = FILTERS.map((key) => query.get(key));
    if (country !== null && !/^[A-Z]{2}$/.test(country)) return refusal(400, 'A country is a code');
    const found = companies.filter(
      (each) =>
        (lei ?? each.lei) === each.lei &&
        each.name.includes(text ?? '') &&
        (country === null || country === (each.country ?? 'IE')),
    );
    const data = found.slice(0, Number(size ?? 10)).map(recordOf);
    return { body: { meta: { pagination: { total: found.length } }, data } };
  }

  function related(company: Company | undefined, relation: string | undefined): Answer {
    const parent = relation === undefined ? company?.lei : company?.[relation.split('-')[0]];
    const found = companies.find(({ lei }) => lei === parent);
    if (relation?.endsWith('-reporting-exception'))
      return parent?.reason ? { body: { data: { attributes: parent } } } : refusal(404, 'Not Found');
    return found ? { body: { data: recordOf(found) } } : refusal(404, 'Not Found');
  }

  const server = await standIn(({ url }) => {
    if (Date.now() < state.openAt) state.tooEarly++;
    // A timer may fire a little early by the clock.
    if (state.throttleNext) Object.assign(state, { throttleNext: false, openAt: Date.now() + 1_900 });
    if (Date.now() < state.openAt)
      return { ...refusal(429, 'Too Many Requests'), headers: { 'retry-after': '2' } };
    const { pathname, searchParams } = new URL(url!, 'http://any');
    const [, , lei, relation] = pathname.split('/');
    return lei
      ? related(
          companies.find((each) => each.lei === lei),
          relation,
        )
      : search(searchParams);
  });
  return { ...server, state };
}
