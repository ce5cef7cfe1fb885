import { mediaTypes, type StreamedUpload } from '../../domain/download.ts';
import { dateOrders } from '../../domain/import/dates.ts';
import { importStatuses, returnedOutcomes } from '../../domain/import/import.ts';
import { decimalSigns } from '../../domain/import/numbers.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  cancelImport,
  firstProblems,
  getImport,
  readColumns,
  returnedRows,
  startImport,
} from '../../services/import/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { FileHints, readHints } from '../files/hints.ts';
import { receiveFiles } from '../files/receive.ts';
import { route } from '../http/route.ts';

const PATH = '/api/v1/imports';
const one = { permission: 'EntityDataEdit', params: Shape({ importId: Id }) } as const;
const Count = Integer(0);

const Options = Shape(
  { type: EntityType },
  {
    map: described(List(Text(1_000)), 'Each is COLUMN=datakey. With no datakey, the column is left out.'),
    journey: described(Name, 'The type of journey to launch for each new client.'),
    dryRun: described(Flag, 'Validates every row, and changes no client.'),
    screen: described(
      Flag,
      'By default, new clients are screened at once. With false, they stay unscreened until you ask for them.',
    ),
    dateOrder: OneOf(dateOrders),
    decimal: OneOf(decimalSigns),
    geographic: described(List(Name), 'The geographic access layers of new clients.'),
    businessRelated: described(List(Name), 'Their business access layers.'),
    ...FileHints.properties,
  },
);

const Status = Shape(
  {
    id: Id,
    status: OneOf(importStatuses),
    type: EntityType,
    dryRun: Flag,
    rows: Count,
    done: described(Count, 'The rows that have an outcome.'),
    counts: Shape({
      created: Count,
      updated: Count,
      unchanged: Count,
      repeated: Count,
      rejected: Count,
      journeys: Count,
    }),
    createdAt: Instant,
  },
  { failure: Text(), endedAt: Instant, keptUntil: Instant },
);

async function receiveBook(stream: StreamedUpload): Promise<Buffer[]> {
  const [file, another] = await receiveFiles(stream, limits.importBytes);
  if (!file || another) throw invalid('body', 'INVALID_VALUE', 'the form must have one file.');
  return file.chunks;
}

export const importRoutes = [
  route({
    method: 'post',
    path: `${PATH}/columns`,
    summary: 'Read the columns of a client book',
    permission: 'EntityDataEdit',
    query: Shape({ type: EntityType }, FileHints.properties),
    upload: true,
    streamed: true,
    form: true,
    status: 200,
    response: Shape({
      columns: List(Shape({ column: Text(), samples: List(Text()) }, { datakey: Text() })),
      fields: described(
        List(Shape({ datakey: Text() }, { name: Text() }), limits.requirements),
        'What a column can fill.',
      ),
    }),
    async handle(ctx, { query, stream }) {
      return readColumns(ctx, query.type, readHints(query), await receiveBook(stream));
    },
  }),
  route({
    method: 'post',
    path: PATH,
    summary: 'Import a client book',
    permission: 'EntityDataEdit',
    query: Options,
    upload: true,
    streamed: true,
    form: true,
    status: 202,
    response: Shape({
      id: Id,
      rows: Count,
      columns: List(Shape({ column: Text(), datakey: Text() })),
      unmatched: described(List(Text()), 'The columns that match no field.'),
      notes: described(List(Text()), 'What was guessed or left out, as in `messages`.'),
    }),
    async handle(ctx, { query, stream, warn }) {
      const { journey, geographic, businessRelated, ...options } = query;
      const request = {
        ...options,
        hints: readHints(query),
        journeyType: journey,
        accessLayers: { geographic, businessRelated },
      };
      const started = await startImport(ctx, request, () => receiveBook(stream));
      warn(started.warnings);
      return { ...started, notes: started.warnings.map(({ message }) => message) };
    },
  }),
  route({
    ...one,
    method: 'get',
    path: `${PATH}/:importId`,
    summary: 'Get the progress of an import',
    status: 200,
    response: Status,
    handle: (ctx, { params }) => getImport(ctx, params.importId),
  }),
  route({
    ...one,
    method: 'get',
    path: `${PATH}/:importId/problems`,
    summary: 'List the first hundred rejected rows of an import',
    status: 200,
    response: List(
      Shape({ row: Integer(), start: described(Text(), 'Its first two values.'), problem: Text() }),
    ),
    handle: (ctx, { params }) => firstProblems(ctx, params.importId),
  }),
  ...returnedOutcomes.map((outcome) =>
    route({
      ...one,
      method: 'get',
      path: `${PATH}/:importId/${outcome}`,
      summary: `Download the ${outcome} rows of an import`,
      status: 200,
      streamed: true,
      download: [mediaTypes.csv],
      handle: (ctx, { params }) => returnedRows(ctx, params.importId, outcome),
    }),
  ),
  route({
    ...one,
    method: 'post',
    path: `${PATH}/:importId/cancel`,
    summary: 'Cancel an import',
    status: 202,
    handle: (ctx, { params }) => cancelImport(ctx, params.importId),
  }),
];
