import { allScopes, narrowScopes, permissionScopes } from '../../domain/access/permissions.ts';
import { CallAcceptance, CallAnswer, CallRequest } from '../../domain/calls/messages.ts';
import { isDict, mapValues, type Dict } from '../../domain/collections.ts';
import { Event } from '../../domain/notifications/payloads.ts';
import { suggestDatakey } from '../../domain/policy/field.ts';
import { compareText } from '../../domain/scalars.ts';
import {
  allNamedSchemas,
  Anything,
  resolveSchema,
  Shape,
  Text,
  type SchemaNode,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import { Faults, Messages } from './errors.ts';
import { isCommand, type Route } from './route.ts';
import { routesIn } from './variants.ts';
import type { Dialect } from '../../domain/access/client.ts';
import { narrowScopeOf } from '../access/fenx-scopes.ts';

function nullable(schema: Dict<unknown>): Dict<unknown> {
  if (schema.$ref ?? schema.enum ?? schema.oneOf) return { anyOf: [schema, { type: 'null' }] };
  return schema.type ? { ...schema, type: [schema.type, 'null'].flat() } : schema;
}

/** A schema as OpenAPI writes it. Null stands for absent, so every optional member and entry may be null. */
export function published(schema: object): Dict<unknown> {
  const { $ref, properties, required = [], generated: _ours, not: _refused, ...rest } = schema as SchemaNode;
  if ($ref !== undefined) return { ...rest, $ref: `#/components/schemas/${$ref}` };
  const nested = mapValues<unknown, unknown>(rest, (value, keyword) => {
    if (keyword === 'oneOf') return (value as object[]).map(published);
    if (keyword === 'additionalProperties' && isDict(value)) return nullable(published(value));
    return keyword === 'items' && isDict(value) ? published(value) : value;
  });
  if (!properties) return nested;
  const needed = required.filter((name) => !properties[name]?.generated);
  return {
    ...nested,
    ...(needed.length > 0 && { required: needed }),
    properties: mapValues(properties, (member, name) =>
      needed.includes(name) ? published(member) : nullable(published(member)),
    ),
  };
}

function json(description: string, schema: TSchema): object {
  return { description, content: { 'application/json': { schema: published(schema) } } };
}

const binary = { type: 'string', format: 'binary' };

function file(description: string, mediaTypes: readonly string[]): object {
  const schemaOf = (type: string): object => (type === 'application/json' ? {} : binary);
  return {
    description,
    content: Object.fromEntries(mediaTypes.map((type) => [type, { schema: schemaOf(type) }])),
  };
}

const callback = {
  description:
    'With X-TENANT-ID and X-PROVIDER-ID: Base64 ciphertext with its MAC, or JSON with a bearer token.',
  content: { 'text/plain': { schema: { type: 'string' } } },
};

const upload = {
  description: 'The file, as the body or in a form.',
  content: {
    'multipart/form-data': { schema: { type: 'object', properties: { file: binary } } },
    'application/octet-stream': { schema: binary },
  },
};

function parametersOf(schema: TSchema | undefined, place: 'path' | 'query'): object[] {
  const { properties = {}, required = [] } = (schema ?? {}) as SchemaNode;
  return Object.entries(properties).map(([name, member]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema: published(member),
  }));
}

const refused = Shape({ data: Anything, messages: Messages });
const refusals = {
  400: json(
    'Something in the request is wrong. All faults are listed.',
    Shape({ data: Faults, messages: Messages }),
  ),
  401: json('The token or the session is missing, expired or forged.', Shape({ message: Text() })),
  403: json('A permission or the CSRF token is missing, or the tenant is not that of the caller.', refused),
  404: json('No such record, or none that the caller may see.', refused),
  409: json('The version sent is stale, or the draft conflicts with the verified record.', refused),
  413: json('The body is past its size limit.', refused),
  429: json('Too many attempts, or too many requests at once. See Retry-After.', refused),
  431: { description: 'The address and the headers are together longer than 16 KiB.' },
  503: json('PostgreSQL or Temporal is not answering. The outcome is unknown; send it again.', refused),
};

function header(name: string, description: string): object {
  return { name, in: 'header', description, schema: { type: 'string' } };
}

function accessOf({ permission, method, path }: Route): object {
  const person = method === 'get' ? { session: [] } : { session: [], csrf: [] };
  if (permission === undefined) return { description: 'Needs no token.', security: [] };
  if (permission === 'Person') return { description: 'Needs the session of a person.', security: [person] };
  if (permission === 'SignedIn')
    return { description: 'Needs no permission.', security: [{ oauth: [], tenant: [] }, person] };
  const narrow = narrowScopeOf(path);
  const scopes = [
    permissionScopes[permission],
    ...(narrow && narrowScopes[narrow] === permissionScopes[permission] ? [narrow] : []),
  ];
  return {
    description: `Needs the permission \`${permission}\`.`,
    'x-permission': permission,
    security: [...scopes.map((scope) => ({ oauth: [scope], tenant: [] })), person],
  };
}

/** Absent data is read as an empty object. */
function envelopeOf(data: TSchema): TSchema {
  const { type, required = [], properties } = resolveSchema(data);
  const mayBeEmpty = type === 'object' && required.every((name) => properties?.[name]?.generated);
  return mayBeEmpty ? Shape({}, { data }) : Shape({ data });
}

function requestBodyOf(route: Route): object | undefined {
  if (route.callback && !route.body) return callback;
  if (!route.upload)
    return route.body && json('The request.', route.bare ? route.body : envelopeOf(route.body));
  return route.streamed && !route.form
    ? file('The file, as the body.', ['application/octet-stream'])
    : upload;
}

function operationOf(route: Route): object {
  const [, service = '', , area = ''] = route.path.split('/');
  const envelope = route.response
    ? Shape({ data: route.response }, { messages: Messages })
    : Shape({}, { data: Anything, messages: Messages });
  return {
    tags: [service === 'api' ? area : service],
    operationId: route.operationId ?? suggestDatakey(route.summary.replace(/\b(a|an|the)\b/g, '')),
    summary: route.summary,
    ...accessOf(route),
    parameters: [
      ...parametersOf(route.params, 'path'),
      ...parametersOf(route.query, 'query'),
      ...(isCommand(route)
        ? [
            header('Idempotency-Key', 'A repeat with the same key gives the first answer again.'),
            header('X-CORRELATION-ID', 'Kept with the events of this command.'),
          ]
        : []),
    ],
    requestBody: requestBodyOf(route),
    responses: {
      [route.status]: route.download
        ? file('The file.', route.download)
        : json(
            isCommand(route) ? 'Committed and readable.' : 'The answer.',
            route.bare === 'both' ? (route.response ?? Shape({})) : envelope,
          ),
      ...(route.mayBeEmpty && { 204: { description: 'There is nothing.' } }),
      ...(route.method === 'get' &&
        !route.download && { 304: { description: 'It still has the ETag of If-None-Match.' } }),
      ...mapValues(refusals, (_answer, status) => ({ $ref: `#/components/responses/${status}` })),
    },
  };
}

const signature = header('x-fenx-signature', '`sha256=` and the HMAC-SHA256 of the body, in upper-case hex.');

const sentByAnteroom = {
  notification: {
    post: {
      summary: "A delivery to a webhook's url",
      parameters: [signature],
      requestBody: json('One event. A webhook of the type Batch gets an array of them.', Event),
      responses: { '2XX': { description: 'It was received.' } },
    },
  },
  call: {
    post: {
      summary: "A call to a service's url",
      parameters: [signature, header('Idempotency-Key', 'The same in every attempt of one call.')],
      requestBody: json('The call.', CallRequest),
      responses: {
        200: json('The answer.', CallAnswer),
        202: json('The answer will be posted to callbackUrl.', CallAcceptance),
      },
    },
  },
};

export function openApiDocument(routes: readonly Route[], version: string, dialect: Dialect): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routesIn(dialect, routes)) {
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method] = operationOf(route);
  }
  // The schemas of `fenx` rows have names that start with Fenx.
  const schemas = [...allNamedSchemas()].filter(([name]) => dialect === 'fenx' || !name.startsWith('Fenx'));
  const scopes = Object.fromEntries(allScopes.map((scope) => [scope, '']));
  return {
    openapi: '3.1.0',
    info: {
      title: dialect === 'fenx' ? 'Anteroom, in the fenx dialect' : 'Anteroom',
      version,
      license: { name: 'Apache-2.0', identifier: 'Apache-2.0' },
      description:
        'Client lifecycle management for KYC and KYB. Routes outside `/api/v1` follow the REST API of Fenergo SaaS; ' +
        'Anteroom is independent of Fenergo. To try a route, choose **Authorize** and fill in both the client ' +
        'credentials and the tenant id from `connection.json`.',
    },
    paths,
    webhooks: sentByAnteroom,
    components: {
      schemas: mapValues(Object.fromEntries(schemas.sort(([a], [b]) => compareText(a, b))), published),
      responses: refusals,
      securitySchemes: {
        oauth: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/connect/token', scopes } } },
        tenant: { type: 'apiKey', in: 'header', name: 'X-TENANT-ID' },
        session: { type: 'apiKey', in: 'cookie', name: 'anteroom_session' },
        csrf: { type: 'apiKey', in: 'header', name: 'X-CSRF-TOKEN' },
      },
    },
  };
}
