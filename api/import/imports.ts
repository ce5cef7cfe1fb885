import { mediaTypes } from '../../domain/download.ts';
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
import { cancelImport } from '../../services/import/end.ts';
import { getImport } from '../../services/import/read.ts';
import { returnedRows } from '../../services/import/returned.ts';
import { startImport } from '../../services/import/start.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { receiveFiles } from '../lists/receive.ts';
import { FileHints } from '../lookups/files.ts';

const PATH = '/api/v1/imports';
const one = { permission: 'EntityDataEdit', params: Shape({ importId: Id }) } as const;
const Count = Integer(0);

const Options = Shape(
  { type: EntityType },
  {
    map: described(List(Text(1_000)), 'Each is COLUMN=datakey. With no datakey, the column is left out.'),
    journey: described(Name, 'The type of journey to launch for each new client.'),
    dryRun: described(Flag, 'Judges every row, and changes no client.'),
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

export const importRoutes = [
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
    }),
    async handle(ctx, { query, stream, warn }) {
      const { journey, geographic, businessRelated, encoding, separator, sheet, headerLine, ...options } =
        query;
      const hints = { encoding: encoding || undefined, separator, sheet: sheet || undefined, headerLine };
      const request = {
        ...options,
        hints,
        journeyType: journey,
        accessLayers: { geographic, businessRelated },
      };
      const started = await startImport(ctx, request, async () => {
        const [file, another] = await receiveFiles(stream, limits.importBytes);
        if (!file || another) throw invalid('body', 'INVALID_VALUE', 'the form must have one file.');
        return file.chunks;
      });
      warn(started.warnings);
      return started;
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
