import { randomUUID } from 'node:crypto';
import { limits } from '../../domain/limits.ts';
import { notFound } from '../../domain/refusal.ts';
import {
  collectionMembers,
  riskModelMembers,
  ScoreCollection,
  Thresholds,
} from '../../domain/risk/models.ts';
import { Id, Integer, List, Name, NotServed, Shape, Text } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { editDraft, newestNumber } from '../../services/configuration/index.ts';
import type { Context } from '../../services/context.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';

/** Fen-X wraps the members of a risk version in one of their own, and its `id` is the model's. */
function riskWire(
  stem: string,
  path: string,
): { commandPath: string; queryPath: string; idName: string; submitPath: string; wrapper: string } {
  return {
    commandPath: `/riskcommand/api/${path}`,
    queryPath: `/riskquery/api/${path}`,
    idName: 'id',
    submitPath: 'submit',
    wrapper: `${stem}Version`,
  };
}

const lite = { name: Name };
const thresholds = { thresholds: Thresholds };
const collections = { collections: List(ScoreCollection) };

const modelWire = wire(
  { required: {}, optional: { ...lite, ...riskModelMembers }, lite, bulk: riskModelMembers },
  {
    kind: 'riskModel',
    title: 'RiskModel',
    ...riskWire('riskModel', 'risk-model'),
    blank: { name: '' },
    read: (sent) => sent,
    present: ({ content }) => content,
  },
);

const scoresWire = wire(
  { required: {}, optional: { ...lite, ...collections }, lite, bulk: collections },
  {
    kind: 'riskConfiguration',
    title: 'RiskConfiguration',
    ...riskWire('riskConfigurationModel', 'risk-configuration'),
    blank: { name: '' },
    read: (sent) => sent,
    present: ({ content }) => content,
  },
);

const thresholdWire = wire(
  { required: {}, optional: { ...lite, ...thresholds }, lite, bulk: thresholds },
  {
    kind: 'thresholdModel',
    title: 'ThresholdModel',
    ...riskWire('thresholdModel', 'threshold-model'),
    blank: { name: '', thresholds: [] },
    read: (sent) => sent,
    present: ({ content }) => content,
  },
);

const COLLECTIONS = `${scoresWire.commandPath}/:id/configuration-collection`;
const editing = { permission: 'RiskConfigurationEdit', status: 202, large: true } as const;
const CollectionSent = Shape(
  { name: Name },
  {
    ...collectionMembers,
    parentVersionNumber: Integer(0),
    thresholds: NotServed('thresholds belong to a threshold model.'),
  },
);
const params = Shape({ id: Id, collectionId: Text(limits.name) });

async function editCollections(
  ctx: Context,
  id: string,
  number: number | undefined,
  change: (all: ScoreCollection[]) => ScoreCollection[],
): Promise<ScoreCollection[]> {
  const ref = { id, number: number || (await newestNumber(ctx, 'riskConfiguration', id)) };
  const { content } = await editDraft(ctx, 'riskConfiguration', ref, (scores) => ({
    ...scores,
    collections: change(scores.collections ?? []),
  }));
  return content.collections ?? [];
}

function indexOf(all: ScoreCollection[], collectionId: string): number {
  const index = all.findIndex(({ id }) => id === collectionId);
  if (index < 0) throw notFound(`The collection ${quote(collectionId)}`);
  return index;
}

export const riskModelRoutes = [
  ...configurationCommands(modelWire),
  ...configurationQueries(modelWire),
  ...configurationCommands(scoresWire),
  ...configurationQueries(scoresWire),
  ...configurationCommands(thresholdWire),
  ...configurationQueries(thresholdWire),
  route({
    ...editing,
    method: 'post',
    path: COLLECTIONS,
    summary: 'Add a collection of scores',
    params: Shape({ id: Id }),
    body: CollectionSent,
    response: Shape({ collectionId: Text() }),
    async handle(ctx, { params, body }) {
      const all = await editCollections(ctx, params.id, body.parentVersionNumber, (before) => [
        ...before,
        { ...body, id: randomUUID() },
      ]);
      return { collectionId: all.at(-1)?.id ?? '' };
    },
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COLLECTIONS}/:collectionId`,
    summary: 'Replace a collection of scores',
    params,
    body: CollectionSent,
    handle: (ctx, { params: { id, collectionId }, body }) =>
      editCollections(ctx, id, body.parentVersionNumber, (all) =>
        all.with(indexOf(all, collectionId), { ...body, id: collectionId }),
      ),
  }),
  route({
    ...editing,
    method: 'delete',
    path: `${COLLECTIONS}/:collectionId`,
    summary: 'Delete a collection of scores',
    params,
    query: Shape({}, { parentVersionNumber: Integer(0) }),
    handle: (ctx, { params: { id, collectionId }, query }) =>
      editCollections(ctx, id, query.parentVersionNumber, (all) =>
        all.toSpliced(indexOf(all, collectionId), 1),
      ),
  }),
];
