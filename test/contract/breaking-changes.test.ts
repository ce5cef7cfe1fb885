import { breakingChanges } from '../../scripts/lib/breaking-changes.js';

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const $ref = '#/components/schemas/Thing';

function sample() {
  const thing: any = {
    type: 'object',
    required: ['id', 'count'],
    properties: {
      id: { type: 'string', format: 'uuid', maxLength: 36 },
      count: { type: 'integer' },
      created: { type: ['string', 'null'], format: 'date-time' },
      eventType: { anyOf: [{ type: 'string', enum: ['made', 'changed'] }, { type: 'null' }] },
      parts: { type: 'array', items: { $ref } },
      labels: { type: 'object', additionalProperties: { type: 'string' } },
      size: { oneOf: [{ type: 'string' }, { type: 'number' }] },
    },
  };
  const sent: any = {
    type: 'object',
    required: ['name'],
    properties: {
      name: { type: 'string', maxLength: 200 },
      sortBy: { type: 'string', enum: ['name', 'created'] },
      size: { type: 'integer', minimum: 1, maximum: 1000, default: 50 },
    },
  };
  const post: any = {
    operationId: 'findThing',
    tags: ['query'],
    security: [{ oauth: ['read'], tenant: [] }, { session: [] }],
    'x-permission': 'Read',
    parameters: [
      { name: 'id', in: 'path', required: true, schema: { type: 'string' } },
      { name: 'status', in: 'query', schema: { type: 'string' } },
    ],
    requestBody: json(sent),
    responses: { 200: json({ $ref }), 400: { $ref: '#/components/responses/400' } },
  };
  const get: any = { security: [], responses: { 200: {} } };
  const fault: any = { type: 'object', properties: { message: { type: 'string' } } };
  const flow: any = { tokenUrl: '/token', scopes: { read: '', write: '' } };
  const schemes: any = {
    oauth: { flows: { clientCredentials: flow } },
    tenant: { in: 'header', name: 'X-T' },
  };
  const paths: any = { '/query/api/things/{id}': { post, get } };
  const components = { schemas: { Thing: thing }, responses: { 400: json(fault) }, securitySchemes: schemes };
  return { document: { paths, components }, paths, post, get, sent, thing, fault, flow, schemes };
}

type Change = (parts: ReturnType<typeof sample>) => unknown;

function after(change: Change): string[] {
  const parts = sample();
  change(parts);
  return breakingChanges(sample().document, parts.document);
}

function rename(holder: any, from: string, to: string) {
  holder[to] = holder[from];
  delete holder[from];
}

const PATH = '/query/api/things/{id}';
const needsName = json({ properties: { data: { required: ['name'] } } });

test.each<[string, Change]>([
  [`GET ${PATH}: it was removed`, ({ paths }) => delete paths[PATH].get],
  [`POST ${PATH}: it was removed`, ({ paths }) => rename(paths, PATH, '/query/api/items/{id}')],
  ['its operationId changed from "findThing"', ({ post }) => (post.operationId = 'getThing')],
  ['its tags changed', ({ post }) => (post.tags = ['things'])],
  [
    'schema Thing: it was removed',
    ({ document, post, thing }) => {
      rename(document.components.schemas, 'Thing', 'Item');
      post.responses[200] = json({ $ref: '#/components/schemas/Item' });
      thing.properties.parts.items.$ref = '#/components/schemas/Item';
    },
  ],
  ['status: it is now required', ({ post }) => (post.parameters[1].required = true)],
  [
    'new: it is now required',
    ({ post }) => post.parameters.push({ name: 'new', in: 'header', required: true }),
  ],
  ['request: sortBy is now required', ({ sent }) => sent.required.push('sortBy')],
  ['request: name is now required', ({ get }) => (get.requestBody = needsName)],
  ['answer 200.created: it was removed', ({ thing }) => rename(thing.properties, 'created', 'createdAt')],
  ['answer 400.message: it was removed', ({ fault }) => delete fault.properties.message],
  ['answer 200: count may now be absent', ({ thing }) => thing.required.pop()],
  ['count: its type changed', ({ thing }) => (thing.properties.count.type = 'string')],
  ['count: its type changed', ({ thing }) => (thing.properties.count.type = ['integer', 'null'])],
  [
    'labels.*: its type changed',
    ({ thing }) => (thing.properties.labels.additionalProperties.type = 'number'),
  ],
  ['parts[]: its type changed', ({ thing }) => (thing.properties.parts.items = { type: 'string' })],
  ['size: its form 2 changed', ({ thing }) => (thing.properties.size.oneOf[1].type = 'object')],
  ['created: its format changed', ({ thing }) => (thing.properties.created.format = 'date')],
  ['no longer gives "changed"', ({ thing }) => thing.properties.eventType.anyOf[0].enum.pop()],
  ['name: its type changed', ({ sent }) => (sent.properties.name.type = 'number')],
  ['name: its format changed', ({ sent }) => (sent.properties.name.format = 'uuid')],
  ['name: its maxLength fell', ({ sent }) => (sent.properties.name.maxLength = 100)],
  [
    'application/json was removed',
    ({ post }) => rename(post.responses[200].content, 'application/json', 'text/csv'),
  ],
  ['answer 200: it was removed', ({ post }) => rename(post.responses, '200', '201')],
  ['204: it is a new status', ({ post }) => (post.responses[204] = {})],
  ['size: its default changed from 50 to 20', ({ sent }) => (sent.properties.size.default = 20)],
  ['size: its maximum fell', ({ sent }) => (sent.properties.size.maximum = 100)],
  ['size: its minimum rose', ({ sent }) => (sent.properties.size.minimum = 10)],
  ['sortBy: its maxLength fell', ({ sent }) => (sent.properties.sortBy = { type: 'string', maxLength: 4 })],
  ['no longer takes "created"', ({ sent }) => sent.properties.sortBy.enum.pop()],
  ['request.sortBy: it was removed', ({ sent }) => delete sent.properties.sortBy],
  ['parameter status: it was removed', ({ post }) => post.parameters.pop()],
  ['is no longer enough', ({ post }) => (post.security[0].oauth = ['write'])],
  ['{"session":[]} is no longer enough', ({ post }) => post.security.pop()],
  ['{} is no longer enough', ({ get }) => get.security.push({ session: [] })],
  ['needs the permission Write', ({ post }) => (post['x-permission'] = 'Write')],
  ['tokenUrl: it changed', ({ flow }) => (flow.tokenUrl = '/other')],
  ['scopes.write: it was removed', ({ flow }) => delete flow.scopes.write],
  ['tenant.name: it changed', ({ schemes }) => (schemes.tenant.name = 'X-U')],
])('a break is caught: %s', (line, change) => {
  expect(after(change)).toContainEqual(expect.stringContaining(line));
});

test.each<[string, Change]>([
  ['no change', () => {}],
  ['a new route', ({ paths, get }) => (paths['/query/api/others'] = { get })],
  ['an optional parameter', ({ post }) => post.parameters.push({ name: 'new', in: 'query', schema: {} })],
  ['an optional member of a request', ({ sent }) => (sent.properties.note = { type: 'string' })],
  ['a member that is no longer required', ({ sent }) => sent.required.pop()],
  ['a higher limit', ({ sent }) => (sent.properties.size.maximum = 2000)],
  [
    'free text for a list of values',
    ({ sent }) => (sent.properties.sortBy = { type: 'string', maxLength: 7 }),
  ],
  ['another value to send', ({ sent }) => sent.properties.sortBy.enum.push('risk')],
  ['a member of an answer', ({ thing }) => thing.required.push('new') && (thing.properties.new = {})],
  [
    'another order',
    ({ thing }) => (thing.properties = Object.fromEntries(Object.entries(thing.properties).reverse())),
  ],
  ['another form of id', ({ thing }) => (thing.properties.id = { type: 'string', maxLength: 255 })],
  ['a new event type', ({ thing }) => thing.properties.eventType.anyOf[0].enum.push('gone')],
  ['a new scope and way in', ({ flow, post }) => post.security.push({ other: [] }) && (flow.scopes.all = '')],
  ['a schema written in place', ({ post, thing }) => (post.responses[200] = json(thing))],
  [
    "another name for a path's parameter, under another version",
    ({ paths, post }) => {
      rename(paths, PATH, '/query/api/v2/things/{thingId}');
      post.parameters[0].name = 'thingId';
    },
  ],
])('this passes: %s', (_name, change) => {
  expect(after(change)).toEqual([]);
});
