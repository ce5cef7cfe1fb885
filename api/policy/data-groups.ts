import { groupBy, unique } from '../../domain/collections.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { DataGroup } from '../../domain/policy/data-group.ts';
import type { Field } from '../../domain/policy/field.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  Note,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import { currentHead, listVersions } from '../../services/configuration/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';
import { fieldRoutes } from './field-routes.ts';
import { DatakeySent, fieldAnswerMembers, fieldMembers, presentField, readField, Short } from './field.ts';

const GroupFieldSent = named('DataGroupFieldInput', Shape({}, { ...fieldMembers, version: Integer(-1) }));
export const GroupFieldShown = named('DataGroupField', Shape({}, { ...fieldAnswerMembers, type: Short }));

const about = {
  description: Note,
  primaryDataGroupField: DatakeySent,
  cardinality: described(
    { ...Flag, default: true },
    'True, the default, allows many rows; false allows one.',
  ),
};

export function presentGroupField(
  field: Field,
  group: Version<DataGroup>,
  facts?: Facts,
): Static<typeof GroupFieldShown> {
  return { ...presentField(field, group.configurationId, facts), type: 'Data' };
}

const groupWire = wire(
  {
    required: { name: Name },
    optional: { ...about, dataGroupFields: List(GroupFieldSent) },
    lite: { name: Name, ...about, template: Short, dataGroupId: Id },
    bulk: { dataGroupFields: List(GroupFieldShown) },
  },
  {
    kind: 'dataGroup',
    title: 'DataGroup',
    commandPath: '/policycommand/api/data-group',
    queryPath: '/policyquery/api/v2/data-group',
    idName: 'groupId',
    listOptions: ['onlyPublishedAndArchived'],
    blank: { name: '', fields: [] },
    read: (sent) => ({
      name: sent.name,
      description: sent.description,
      primaryField: sent.primaryDataGroupField,
      single: sent.cardinality === undefined ? undefined : !sent.cardinality,
      fields: sent.dataGroupFields?.map((each, index) => readField(each, `dataGroupFields[${index}].`)),
    }),
    present: (version) => ({
      ...version.content,
      dataGroupId: version.configurationId,
      primaryDataGroupField: version.content.primaryField,
      cardinality: !version.content.single,
      dataGroupFields: version.content.fields.map((each) => presentGroupField(each, version)),
    }),
  },
);

export const dataGroupRoutes = [
  ...configurationCommands(groupWire),
  ...configurationQueries(groupWire),
  ...fieldRoutes(groupWire, {
    noun: 'data group field',
    Sent: GroupFieldSent,
    Shown: GroupFieldShown,
    fieldsOf: (group) => group.fields,
    withFields: (group, fields) => ({ ...group, fields }),
    read: (sent) => readField(sent, ''),
    present: presentGroupField,
  }),
  route({
    method: 'get',
    path: `${groupWire.queryPath}/latest`,
    summary: 'List the current version of every data group',
    permission: 'PolicyConfigurationAccess',
    status: 200,
    response: List(groupWire.Shown),
    handle: async (ctx) => (await listVersions(ctx, 'dataGroup', 'current')).map(groupWire.present),
  }),
  route({
    method: 'post',
    path: `${groupWire.queryPath}/versions`,
    summary: 'Get several versions of several data groups',
    permission: 'PolicyConfigurationAccess',
    status: 200,
    body: Shape({
      identifiers: List(
        Shape({ id: Id }, { versionNumbers: described(List(Integer(1)), 'With none, the current version.') }),
      ),
    }),
    response: List(Shape({ id: Id, version: Integer(), versions: List(groupWire.Shown) })),
    async handle(ctx, { body }) {
      const all = groupBy(await listVersions(ctx, 'dataGroup', 'all'), (each) => each.configurationId);
      return body.identifiers.map(({ id, versionNumbers = [] }) => {
        const versions = all.get(id) ?? [];
        const current = currentHead(versions);
        if (!current) throw notFound(`The data group ${id}`);
        const numbered = (wanted: number): Version<DataGroup> => {
          const found = versions.find(({ number }) => number === wanted);
          if (!found) throw notFound(`Version ${wanted} of the data group ${id}`);
          return found;
        };
        const chosen = versionNumbers.length > 0 ? unique(versionNumbers).map(numbered) : [current];
        return { id, version: current.number, versions: chosen.map(groupWire.present) };
      });
    },
  }),
];
