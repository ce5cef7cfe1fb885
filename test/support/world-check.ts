import { createHmac, randomUUID } from 'node:crypto';
import countries from 'i18n-iso-countries';
import { standIn, type Answer } from './stand-in.ts';

const choices = (kind: string, ...labels: string[]) =>
  labels.map((label) => ({ id: `${kind} ${label}`, label, type: label }));
const rule = (reasons: string[], risks: string[], remarkRequired: boolean) => ({
  reasons,
  risks,
  reasonRequired: true,
  remarkRequired,
});
const toolkits = {
  WATCHLIST: {
    resolutionFields: {
      statuses: choices('status', 'POSITIVE', 'POSSIBLE', 'FALSE'),
      risks: choices('risk', 'HIGH', 'UNKNOWN'),
      reasons: choices('reason', 'Full Match', 'No Match', 'Different Date of Birth'),
    },
    resolutionRules: {
      'status POSITIVE': rule(['reason Full Match'], ['risk HIGH'], true),
      'status FALSE': rule(['reason No Match', 'reason Different Date of Birth'], ['risk UNKNOWN'], false),
    },
  },
  CLIENT_WATCHLIST: {
    resolutionFields: {
      statuses: choices('own status', 'POSITIVE', 'FALSE'),
      risks: [],
      reasons: choices('own reason', 'Usual for False', 'Usual for Positive'),
    },
    resolutionRules: {
      'own status POSITIVE': rule(['own reason Usual for Positive'], [], true),
      'own status FALSE': rule(['own reason Usual for False'], [], true),
    },
  },
};

const COUNTRY_FIELDS = ['NATIONALITY', 'PLACE_OF_BIRTH', 'COUNTRY_LOCATION', 'REGISTERED_COUNTRY'];
const fields = (...labels: string[]) => labels.map((label) => ({ typeId: `field ${label}`, label }));
const secondaryFieldsByEntity = {
  individual: fields('GENDER', 'DATE_OF_BIRTH', 'NATIONALITY', 'PLACE_OF_BIRTH', 'COUNTRY_LOCATION'),
  organisation: fields('REGISTERED_COUNTRY'),
  vessel: fields('IMO_NUMBER'),
};
/** The group "labelled" has custom fields. */
const customFieldsOf = (groupId: string) =>
  groupId === 'labelled'
    ? [
        { typeId: 'custom 1', label: 'Desk', fieldRequired: true, fieldValueType: 'TEXT' },
        { typeId: 'custom 2', label: 'Branch', fieldRequired: false, fieldValueType: 'TEXT' },
      ]
    : [];

const refusal = (error: string, cause: string, status = 400): Answer => ({
  status,
  body: [{ error, cause }],
});
const NOT_FOUND = refusal('NOT_FOUND', 'No such resource.', 404);

function refusalOfCase({ groupId, entityType, secondaryFields = [], customFields = [] }: any) {
  for (const { typeId, value } of secondaryFields) {
    const field = secondaryFieldsByEntity[entityType.toLowerCase()].find((each) => each.typeId === typeId);
    if (!field) return refusal('INVALID_SECONDARY_FIELD', `${typeId} is not in the template.`);
    if (COUNTRY_FIELDS.includes(field.label) && !(value in countries.getAlpha3Codes()))
      return refusal('INVALID_COUNTRY', `${value} is not a country code.`);
  }
  const missing = customFieldsOf(groupId).find(
    ({ typeId, fieldRequired }) =>
      fieldRequired && !customFields.some((each) => each.typeId === typeId && each.value),
  );
  return missing && refusal('CUSTOM_FIELD_REQUIRED', `${missing.label} is required.`);
}

function refusalOfResolution(
  results: any[],
  { resultIds, statusId, reasonId, riskId, resolutionRemark }: any,
) {
  for (const id of resultIds) {
    const result = results.find(({ resultId }) => resultId === id);
    const rules = result && toolkits[result.providerType ?? 'WATCHLIST'].resolutionRules[statusId];
    if (!rules) return refusal('INVALID_STATUS', `${statusId} is not in the toolkit of this result.`);
    if (!rules.reasons.includes(reasonId))
      return refusal('INVALID_REASON', 'The status needs one of its reasons.');
    if (rules.risks.length > 0 ? !rules.risks.includes(riskId) : riskId)
      return refusal('INVALID_RISK', 'The risk does not fit the status.');
    if (rules.remarkRequired && !resolutionRemark)
      return refusal('REMARK_REQUIRED', 'The status needs a remark.');
  }
  return undefined;
}

/** World-Check One as its documents describe it. It refuses a wrong signature, and whatever breaks a documented rule. */
export async function worldCheckStandIn(apiKey: string, apiSecret: string) {
  const state = {
    cases: new Map<string, any>(),
    /** The results that a name gets. */
    records: {} as Record<string, object[]>,
    resolutions: [] as any[],
    queries: [] as string[],
    /** Answers that the next requests get instead. */
    faults: [] as Answer[],
    /** The next new cases are made, and their answers are lost: after the screening, or before it. */
    losses: [] as ('screened' | 'unscreened')[],
  };

  function isSigned({ method, url, headers }: any, body: string) {
    const names = ['host', 'date', ...(body ? ['content-type', 'content-length'] : [])];
    const lines = [
      `(request-target): ${method.toLowerCase()} ${url.split('?')[0]}`,
      ...names.map((name) => `${name}: ${headers[name]}`),
      ...(body ? [body] : []),
    ];
    const signature = createHmac('sha256', apiSecret).update(lines.join('\n')).digest('base64');
    const expected = `Signature keyId="${apiKey}",algorithm="hmac-sha256",headers="(request-target) ${names.join(' ')}",signature="${signature}"`;
    return headers.authorization === expected && Math.abs(Date.parse(headers.date) - Date.now()) < 30_000;
  }

  const withCaseId = (id: string | null) => [...state.cases.values()].find(({ caseId }) => caseId === id);

  function screenCase(made: any) {
    const now = new Date().toISOString();
    made.results = (state.records[made.name] ?? []).map((record) => ({
      resultId: randomUUID(),
      providerType: 'WATCHLIST',
      ...record,
    }));
    made.lastScreenedDatesByProviderType = Object.fromEntries(made.providerTypes.map((type) => [type, now]));
  }

  function makeCase(data: any): Answer {
    const refused = refusalOfCase(data);
    if (refused) return refused;
    if (withCaseId(data.caseId)) return refusal('CASE_ID_EXISTS', 'The caseId is in use.');
    const made = {
      caseId: randomUUID(),
      ...data,
      caseSystemId: randomUUID(),
      results: [],
      madeAt: Date.now(),
    };
    state.cases.set(made.caseSystemId, made);
    const loss = state.losses.shift();
    if (loss !== 'unscreened') screenCase(made);
    return loss ? { status: 504 } : { body: made };
  }

  function updates({ query, pagination }: any): Answer {
    state.queries.push(query);
    const since = /^updateDate>='(.+)'$/.exec(query)![1]!;
    const all = [...state.cases.values()].filter(({ updateDate }) => updateDate >= since);
    // Smaller pages than were asked for.
    const from = (pagination.currentPage - 1) * 2;
    return all.length === 0
      ? NOT_FOUND
      : { body: { totalResultCount: all.length, results: all.slice(from, from + 2) } };
  }

  function aboutCase(found: any, request: string, data: any): Answer {
    if (request === 'GET ') return { body: { ...found, results: undefined } };
    if (request === 'GET results') return { body: found.results };
    if (request === 'POST screeningRequest') screenCase(found);
    else if (request === 'PUT results/resolution') {
      const refused = refusalOfResolution(found.results, data);
      if (refused) return refused;
      state.resolutions.push({ name: found.name, ...data });
    } else if (request.endsWith(' ongoingScreening')) {
      const other = data?.providerTypes.find((type) => !['WATCHLIST', 'MEDIA_CHECK'].includes(type));
      if (other) return refusal('INVALID_PROVIDER_TYPE', `${other} has no ongoing screening.`);
      found.watched = request.startsWith('PUT');
    } else return NOT_FOUND;
    return { status: 204 };
  }

  function answer(method: string, { pathname, searchParams }: URL, data: any): Answer {
    const [, version, area, id, ...rest] = pathname.split('/');
    if (version !== 'v2') return NOT_FOUND;
    if (area === 'groups' && id === undefined) return { body: [{ id: 'one' }] };
    if (area === 'groups' && rest[0] === 'resolutionToolkits') return { body: toolkits };
    if (area === 'groups' && rest[0] === 'caseTemplate') {
      const secondaryFieldsByProvider = { watchlist: { secondaryFieldsByEntity } };
      return { body: { customFields: customFieldsOf(id), secondaryFieldsByProvider } };
    }
    if (area === 'caseReferences') {
      const found = withCaseId(searchParams.get('caseId'));
      return found ? { body: { caseId: found.caseId, caseSystemId: found.caseSystemId } } : NOT_FOUND;
    }
    if (id === 'screeningRequest') return makeCase(data);
    if (id === 'ongoingScreeningUpdates') return updates(data);
    const found = state.cases.get(id);
    return found ? aboutCase(found, `${method} ${rest.join('/')}`, data) : NOT_FOUND;
  }

  const server = await standIn((req, text) => {
    if (!isSigned(req, text)) return refusal('UNAUTHORIZED', `Refused: ${req.headers.authorization}`, 401);
    return (
      state.faults.shift() ??
      answer(req.method!, new URL(req.url!, 'http://any'), text ? JSON.parse(text) : undefined)
    );
  });
  return {
    ...server,
    state,
    casesOf: (name: string) => [...state.cases.values()].filter((each) => each.name === name),
  };
}
