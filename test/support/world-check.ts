import { createHmac, randomUUID } from 'node:crypto';
import { standIn, type Answer } from './stand-in.ts';

const toolkit = {
  resolutionFields: {
    statuses: ['POSITIVE', 'POSSIBLE', 'FALSE'].map((type) => ({ id: `status ${type}`, label: type, type })),
    risks: ['HIGH', 'UNKNOWN'].map((label) => ({ id: `risk ${label}`, label })),
    reasons: ['Full Match', 'No Match', 'Different Date of Birth'].map((label) => ({
      id: `reason ${label}`,
      label,
    })),
  },
};
const fields = (...labels: string[]) => labels.map((label) => ({ typeId: `field ${label}`, label }));
const secondaryFieldsByEntity = {
  individual: fields('GENDER', 'DATE_OF_BIRTH', 'NATIONALITY'),
  organisation: fields('REGISTERED_COUNTRY'),
  vessel: fields('IMO_NUMBER'),
};

/** World-Check One as its documents describe it. It refuses any request whose signature is wrong. */
export async function worldCheckStandIn(apiKey: string, apiSecret: string) {
  const state = {
    cases: new Map<string, any>(),
    /** The results that a name gets. */
    records: {} as Record<string, object[]>,
    resolutions: [] as any[],
    queries: [] as string[],
    /** Answers that the next requests get instead. */
    faults: [] as Answer[],
  };

  function isSigned({ method, url, headers }: any, body: string) {
    const names = ['host', 'date', ...(body ? ['content-type', 'content-length'] : [])];
    const lines = [
      `(request-target): ${method.toLowerCase()} ${url}`,
      ...names.map((name) => `${name}: ${headers[name]}`),
      ...(body ? [body] : []),
    ];
    const signature = createHmac('sha256', apiSecret).update(lines.join('\n')).digest('base64');
    const expected = `Signature keyId="${apiKey}",algorithm="hmac-sha256",headers="(request-target) ${names.join(' ')}",signature="${signature}"`;
    return headers.authorization === expected && Math.abs(Date.parse(headers.date) - Date.now()) < 30_000;
  }

  function answer(method: string, path: string, data: any): unknown {
    if (path.endsWith('/caseTemplate'))
      return { secondaryFieldsByProvider: { watchlist: { secondaryFieldsByEntity } } };
    if (path.endsWith('/resolutionToolkit')) return toolkit;
    if (path === '/cases/screeningRequest') {
      const results = (state.records[data.name] ?? []).map((record) => ({
        resultId: randomUUID(),
        ...record,
      }));
      const made = { ...data, caseSystemId: randomUUID(), results, madeAt: Date.now() };
      state.cases.set(made.caseSystemId, made);
      return made;
    }
    if (path === '/cases/ongoingScreeningUpdates') {
      state.queries.push(data.query);
      const since = /^updateDate>='(.+)'$/.exec(data.query)![1]!;
      const all = [...state.cases.values()].filter(({ updateDate }) => updateDate >= since);
      // Smaller pages than were asked for.
      const from = (data.pagination.currentPage - 1) * 2;
      return { totalResultCount: all.length, results: all.slice(from, from + 2) };
    }
    const [, , id, ...rest] = path.split('/');
    const found = state.cases.get(id!);
    if (rest.join() === 'results') return found.results;
    if (rest.join() === 'ongoingScreening') found.watched = method === 'PUT';
    else state.resolutions.push({ name: found.name, ...data });
    return undefined;
  }

  const server = await standIn((req, text) => {
    if (!isSigned(req, text)) return { status: 401 };
    if (state.faults.length > 0) return state.faults.shift();
    const body = answer(req.method!, req.url!.replace(/^\/v2/, ''), text && JSON.parse(text));
    return { status: body ? 200 : 204, body };
  });
  return {
    ...server,
    state,
    casesOf: (name: string) => [...state.cases.values()].filter((each) => each.name === name),
  };
}
