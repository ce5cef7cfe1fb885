import { mapValues, type Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { capitalisedName } from '../../domain/providers.ts';
import { adapterRequests, type AdapterRequestType } from '../../domain/screening/adapter-requests.ts';
import { Callback, OngoingResults, ScreenResults } from '../../domain/screening/callback.ts';
import { MatchData } from '../../domain/screening/match-data.ts';
import {
  described,
  Id,
  Name,
  OneOf,
  resolveSchema,
  Shape,
  type SchemaNode,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import { published } from '../http/openapi.ts';

// The OpenAPI document of a screening adapter, made from the schemas that type its requests and read its callbacks.

const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });

/** A schema that refers to no other, except to the one for a hit. `rename` gives each member's name on the wire. */
function inlined(schema: object, rename?: (name: string) => string): SchemaNode {
  if (schema === MatchData) return { $ref: 'Hit' };
  const { items, properties, required, ...rest } = resolveSchema(schema);
  const members = Object.entries(properties ?? {}).map(
    ([name, member]) => [rename?.(name) ?? name, inlined(member, rename)] as const,
  );
  return {
    ...rest,
    ...(items && { items: inlined(items, rename) }),
    ...(properties && { properties: Object.fromEntries(members) }),
    ...(required && { required: rename ? required.map(rename) : required }),
  };
}

const exchanges: Record<AdapterRequestType, { summary: string; id: string }> = {
  Screen: { summary: 'Search for the parties of a batch', id: 'The id of the batch.' },
  ResolveMatches: { summary: "Take the analysts' decisions on hits", id: 'The id of the batch.' },
  OngoingScreening: { summary: 'Start or stop watching a party', id: 'The id of the watch.' },
  OngoingScreeningUpdate: { summary: 'Watch a party by new criteria', id: 'The id of the watch.' },
  Test: { summary: 'Show that the adapter works', id: 'The id of the test.' },
};

function requestOf(type: AdapterRequestType): object {
  const message = Shape({
    id: described(Id, `${exchanges[type].id} Return it in the callback.`),
    tenant: Id,
    providerId: Name,
    type: OneOf([type]),
    data: adapterRequests[type],
  });
  return published(inlined(message, capitalisedName));
}

/** A callback that reports success has the `response` of its type. */
function callbackSchema(): object {
  const withResults = (type: Callback['type'], results: TSchema): object => ({
    if: { properties: { type: { const: type }, status: { const: 'Success' } } },
    then: published(inlined(results)),
  });
  return {
    ...published(inlined(Callback)),
    description: 'Member names may be in any letter case. A member that is null counts as absent.',
    allOf: [withResults('Screen', ScreenResults), withResults('OngoingScreeningGetResults', OngoingResults)],
  };
}

function header(name: string, description: string, required = false): object {
  return { name, in: 'header', description, required, schema: { type: 'string' } };
}

const headers = [
  header('X-TENANT-ID', "The tenant's id, as in the message.", true),
  header('X-PROVIDER-ID', "The provider's id, as in the message.", true),
  header('x-encryption-iv', 'With encryption: the 16 bytes of the IV, in Base64.'),
  header(
    'x-authentication-mac',
    "With encryption: the HMAC-SHA256 of what the provider's `macInput` names, in Base64.",
  ),
];

function bodyOf(schema: string): object {
  const description = 'With encryption: the JSON as AES-256-CBC ciphertext with PKCS#7 padding, in Base64.';
  return {
    required: true,
    content: {
      'application/json': { schema: ref(schema) },
      'text/plain': { schema: { type: 'string', description } },
    },
  };
}

const responses = (texts: Dict<string>): object => mapValues(texts, (description) => ({ description }));
const SHOWN = 'Analysts see the text in the body: plain text, or `message` in JSON.';

function operationOf(type: AdapterRequestType): object {
  return {
    operationId: type.charAt(0).toLowerCase() + type.slice(1),
    summary: exchanges[type].summary,
    description: 'Acknowledge the request, and then call back. It may arrive more than once.',
    parameters: headers,
    requestBody: bodyOf(`${type}Request`),
    responses: responses({
      '2XX': 'Acknowledged. The body is ignored.',
      408: `Anteroom tries again. ${SHOWN}`,
      429: `Anteroom tries again, after the seconds in \`Retry-After\`, up to 300. ${SHOWN}`,
      '5XX': `Anteroom tries again. ${SHOWN}`,
      default: `The request has failed. Redirects are not followed. ${SHOWN}`,
    }),
  };
}

const receptor = {
  operationId: 'callBack',
  summary: 'Send Anteroom the outcome of a request, or new hits',
  description: `Anteroom serves this route, and the adapter calls it. The body can be ${limits.callbackBytes / 2 ** 20} MiB.`,
  security: [{}, { token: [] }],
  parameters: [
    ...headers,
    header(
      'Compression-Algorithm',
      'With encryption: `gzip` says that the plaintext is gzipped JSON, in Base64.',
    ),
  ],
  requestBody: bodyOf('Callback'),
  responses: responses({
    202: 'Taken. `messages` warns of what was dropped: `IGNORED` for a result, and `UNKNOWN_MEMBER` for a member of a hit.',
    400: 'The message is not valid, and nothing of it was taken. `data` lists the faults.',
    401: 'The tenant, the provider, the MAC, the ciphertext or the token is wrong.',
    403: 'The token lacks the scope, or is limited by access layers.',
    404: 'No batch with this id uses this provider.',
    413: 'The body is too large. Spread the results over several callbacks.',
    429: 'Send it again after `Retry-After`.',
    503: 'Send it again after `Retry-After`.',
  }),
};

export function adapterContract(version: string): object {
  const types = Object.keys(adapterRequests) as AdapterRequestType[];
  const server = (name: string, example: string, description: string): object[] => [
    { url: `{${name}}`, description, variables: { [name]: { default: example } } },
  ];
  return {
    openapi: '3.1.0',
    info: {
      title: 'Anteroom screening adapter',
      version,
      license: { name: 'Apache-2.0', identifier: 'Apache-2.0' },
      description:
        'The routes under /api that your adapter serves, and the route of Anteroom that it calls back.',
    },
    servers: server('adapter', 'https://adapter.example', "The `url` in the provider's configuration."),
    paths: {
      ...Object.fromEntries(types.map((type) => [`/api/${type.toLowerCase()}`, { post: operationOf(type) }])),
      '/screeningreceptor/api/receptor': {
        servers: server('anteroom', 'https://anteroom.example', 'Your installation of Anteroom.'),
        post: receptor,
      },
    },
    components: {
      schemas: {
        ...Object.fromEntries(types.map((type) => [`${type}Request`, requestOf(type)])),
        Callback: callbackSchema(),
        Hit: published(inlined({ ...MatchData })),
      },
      securitySchemes: {
        token: {
          type: 'http',
          scheme: 'bearer',
          description:
            'Without encryption: the token of an API client with the scope `fenx.screening.write`.',
        },
      },
    },
  };
}
