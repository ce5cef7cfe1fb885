import { mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { LookupValue, LookupValues } from '../../domain/lookups/lookup.ts';
import { Dictionary, Id, List, Name, Shape } from '../../domain/shapes/schema.ts';
import { linksOfLookup } from '../../services/configuration/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';
import { fileRoutes } from './files.ts';
import { versionsRoute } from './versions.ts';

const identity = { name: Name, parentLookupId: Id, childLookupId: Id };
const properties = Dictionary(Shape({}, { childValues: LookupValues }), limits.lookupValues);

export const linkWire = wire(
  {
    required: identity,
    optional: { properties },
    lite: identity,
    bulk: {
      properties,
      relationshipValues: List(
        Shape({ parentValue: LookupValue, childValue: LookupValue }),
        limits.lookupValues,
      ),
    },
  },
  {
    kind: 'link',
    title: 'LookupLink',
    commandPath: '/lookupcommand/api/lookuplink',
    queryPath: '/lookupquery/api/lookuplink',
    idName: 'lookupLinkId',
    submitPath: 'submit',
    blank: { name: '', parentLookup: '', childLookup: '', children: {} },
    read: (sent) => ({
      name: sent.name,
      parentLookup: sent.parentLookupId,
      childLookup: sent.childLookupId,
      children: sent.properties && mapValues(sent.properties, ({ childValues = [] }) => childValues),
    }),
    present: ({ content: { name, parentLookup, childLookup, children } }) => ({
      name,
      parentLookupId: parentLookup,
      childLookupId: childLookup,
      properties: mapValues(children, (childValues) => ({ childValues })),
      relationshipValues: Object.entries(children).flatMap(([parentValue, values]) =>
        values.map((childValue) => ({ parentValue, childValue })),
      ),
    }),
  },
);

export const linkRoutes = [
  ...configurationCommands(linkWire),
  ...configurationQueries(linkWire),
  ...fileRoutes(linkWire),
  versionsRoute(linkWire, 'linkLookups'),
  route({
    method: 'get',
    path: `${linkWire.queryPath}/lookup/:lookupId`,
    summary: 'List the linked lookups that use a lookup',
    permission: 'LookupAccess',
    params: Shape({ lookupId: Id }),
    status: 200,
    response: List(linkWire.Shown),
    handle: async (ctx, { params }) => (await linksOfLookup(ctx, params.lookupId)).map(linkWire.present),
  }),
];
