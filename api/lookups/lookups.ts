import { limits } from '../../domain/limits.ts';
import { LookupColumns, LookupValue, LookupValues } from '../../domain/lookups/lookup.ts';
import { notFound } from '../../domain/refusal.ts';
import { Flag, Id, List, Name, Shape } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { getVersion, listVersions } from '../../services/configuration/read.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';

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
  route({
    ...reading,
    method: 'get',
    path: `${PATH}/name/:lookupName`,
    summary: 'Get a lookup by its name',
    params: Shape({ lookupName: Name }),
    response: lookupWire.Shown,
    async handle(ctx, { params: { lookupName } }) {
      const found = (await listVersions(ctx, 'lookup', 'current')).find(
        ({ content }) => content.name === lookupName,
      );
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
