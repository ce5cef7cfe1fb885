import { limits } from '../../domain/limits.ts';
import { LookupColumns, LookupValue, LookupValues } from '../../domain/lookups/lookup.ts';
import { fault, notFound } from '../../domain/refusal.ts';
import { Flag, Id, List, Name, Shape } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { getVersion, lookupsNamed, lookupWithColumns } from '../../services/configuration/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';
import { fileRoutes } from './files.ts';
import { versionsRoute } from './versions.ts';

const PATH = '/lookupquery/api/lookup';

export const lookupWire = wire(
  {
    required: { lookupName: Name, values: LookupValues },
    optional: { columns: LookupColumns, items: List(Shape({ value: LookupValue }), limits.lookupValues) },
    lite: { lookupName: Name, isSystemLookup: Flag },
    bulk: { values: LookupValues, columns: LookupColumns },
  },
  {
    kind: 'lookup',
    title: 'Lookup',
    commandPath: '/lookupcommand/api/lookup',
    queryPath: PATH,
    idName: 'lookupId',
    blank: { name: '', values: [] },
    read: ({ lookupName, values, items, columns }) => ({
      name: lookupName,
      values: !values?.length && items?.length ? items.map(({ value }) => value) : values,
      columns,
    }),
    present: ({ content }) => ({ ...content, lookupName: content.name }),
  },
);

const reading = { permission: 'LookupAccess', status: 200 } as const;

export const lookupRoutes = [
  ...configurationCommands(lookupWire),
  ...configurationQueries(lookupWire),
  ...fileRoutes(lookupWire),
  versionsRoute(lookupWire, 'lookups'),
  route({
    ...reading,
    method: 'post',
    path: `${PATH}/names`,
    summary: 'Get lookups by their names',
    body: Shape({ lookupNames: List(Name) }),
    response: List(lookupWire.Shown),
    async handle(ctx, { body, warn }) {
      const found = await lookupsNamed(ctx, body.lookupNames);
      const missing = body.lookupNames.filter((name) => !found.some(({ content }) => content.name === name));
      warn(missing.map((name) => fault('lookupNames', 'NOT_FOUND', `no lookup is named ${quote(name)}.`)));
      return found.map(lookupWire.present);
    },
  }),
  route({
    ...reading,
    method: 'post',
    path: `${PATH}/:id/column-filter`,
    summary: 'Get a lookup with some of its columns',
    params: Shape({ id: Id }),
    body: Shape({ columnNames: List(Name) }),
    response: lookupWire.Shown,
    handle: async (ctx, { params, body }) =>
      lookupWire.present(await lookupWithColumns(ctx, params.id, body.columnNames)),
  }),
  route({
    ...reading,
    method: 'get',
    path: `${PATH}/name/:lookupName`,
    summary: 'Get a lookup by its name',
    params: Shape({ lookupName: Name }),
    response: lookupWire.Shown,
    async handle(ctx, { params: { lookupName } }) {
      const [found] = await lookupsNamed(ctx, [lookupName]);
      if (!found) throw notFound(`The lookup ${quote(lookupName)}`);
      return lookupWire.present(found);
    },
  }),
  route({
    ...reading,
    method: 'post',
    path: PATH,
    summary: 'Get lookups by their ids',
    body: Shape({ lookupIds: List(Id) }),
    response: List(lookupWire.Shown),
    async handle(ctx, { body }) {
      const lookups = [];
      for (const id of new Set(body.lookupIds)) lookups.push(await getVersion(ctx, 'lookup', { id }));
      return lookups.map(lookupWire.present);
    },
  }),
];
