import { listFormats } from '../../domain/lists/list.ts';
import {
  described,
  Flag,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { importList } from '../../services/lists/import.ts';
import { route } from '../http/route.ts';
import { FileHints } from '../lookups/files.ts';
import { receiveFiles } from './receive.ts';

const LISTS = '/api/v1/screening/lists';
const params = Shape({ name: Name });
const Category = described(Name, 'Of the entries for which the file names none. By default, Sanctions.');

const version = {
  version: Integer(1),
  format: OneOf(listFormats),
  files: List(Shape({ name: Text(), size: Integer(0), sha256: Text() })),
  entries: Integer(0),
  added: Integer(0),
  changed: Integer(0),
  removed: Integer(0),
  importedAt: Instant,
};

export const listRoutes = [
  route({
    method: 'post',
    path: `${LISTS}/:name`,
    summary: 'Import a watchlist',
    permission: 'ScreeningConfigurationEdit',
    params,
    query: Shape(
      {},
      {
        force: described(Flag, 'Admits a list that has shrunk sharply.'),
        category: Category,
        ...FileHints.properties,
      },
    ),
    upload: true,
    streamed: true,
    status: 202,
    response: Shape({
      list: Name,
      ...version,
      unchanged: described(Flag, 'The entries are those of the version in force, so no new one was made.'),
    }),
    async handle(ctx, { params, query: { force, category, ...given }, stream, warn }) {
      const hints = { ...given, encoding: given.encoding || undefined, sheet: given.sheet || undefined };
      const imported = await importList(ctx, params.name, () => receiveFiles(stream), {
        force,
        category,
        hints,
      });
      warn(imported.warnings);
      return imported;
    },
  }),
];
