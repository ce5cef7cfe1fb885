import { mapValues, own, type Dict } from '../../domain/collections.ts';
import type { Value } from '../../domain/entities/properties.ts';
import { isConditional } from '../../domain/policy/conditional.ts';
import { Id, Integer, List, Shape } from '../../domain/shapes/schema.ts';
import { getVersion } from '../../services/configuration/index.ts';
import { evaluateNewRow } from '../../services/policy/index.ts';
import { route } from '../http/route.ts';
import { GroupFieldShown, presentGroupField } from './data-groups.ts';
import { factMembers, FlatValues, readFacts } from './facts.ts';
import { asking } from './question.ts';

const DataSources = Shape(
  {},
  { ...factMembers.dataSources.properties, currentDataGroupItem: Shape({}, { properties: FlatValues }) },
);

export const evaluateGroupFieldsRoute = route({
  ...asking,
  path: '/policylogicengine/api/v2/engine/evaluate-data-group-fields',
  summary: 'Find the conditional fields of a data group that apply to one row',
  operationId: 'evaluateDataGroupFields',
  body: Shape(
    { dataGroupId: Id },
    { dataGroupVersionNumber: Integer(0), ...factMembers, dataSources: DataSources, data: FlatValues },
  ),
  response: List(GroupFieldShown),
  async handle(ctx, { body }) {
    const ref = { id: body.dataGroupId, number: body.dataGroupVersionNumber || undefined };
    const group = await getVersion(ctx, 'dataGroup', ref);
    const { currentDataGroupItem, ...dataSources } = body.dataSources ?? {};
    const entity = readFacts({ ...body, dataSources });
    const datakeys = Object.fromEntries(group.content.fields.map(({ datakey }) => [datakey, datakey]));
    const valuesWith = (prefix: string): Dict<Value> =>
      mapValues(datakeys, (datakey) => own(entity.properties, prefix + datakey));
    const row = {
      ...valuesWith(''),
      ...valuesWith(`${group.content.name}.`),
      ...currentDataGroupItem?.properties,
    };
    const { fields, facts } = await evaluateNewRow(ctx, group.content, entity, row);
    return fields
      .filter(({ placed }) => isConditional(placed.field))
      .map(({ placed }) => presentGroupField(placed.field, group, facts));
  },
});
