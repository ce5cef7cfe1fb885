import { limits } from '../../domain/limits.ts';
import { listProblemKinds } from '../../domain/lists/health.ts';
import { listFormats, restrictingEntries } from '../../domain/lists/list.ts';
import {
  described,
  Flag,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';

export const Category = described(
  Name,
  'The category for entries that have none. If it is left out, the list keeps its category. A new list uses Sanctions.',
);
const Hours = Integer(1, 24 * 31);
export const StaleHours = Integer(1, 24 * 3_660);

export const version = {
  version: Integer(1),
  format: OneOf(listFormats),
  files: List(Shape({ name: Text(), size: Integer(0), sha256: Text() })),
  entries: Integer(0),
  added: Integer(0),
  changed: Integer(0),
  removed: Integer(0),
  importedAt: Instant,
};

export const Urls = List(Text(limits.url), limits.listFiles);
export const Source = Shape(
  { urls: Urls },
  {
    everyHours: described(Hours, 'If it is left out, the list keeps its interval. A new list uses 6.'),
    category: Category,
  },
);

export const Problems = described(
  List(Shape({ list: Name, kind: OneOf(listProblemKinds), message: Text(limits.value) }), limits.page),
  'Why a search may miss someone who is listed.',
);

export const Restricts = described(
  OneOf(restrictingEntries),
  'The entries on which a confirmed match restricts a client. By default, those that are sanctions.',
);

export const Watchlist = named(
  'Watchlist',
  Shape(
    { name: Name },
    {
      category: described(
        Name,
        'The category for entries that have none. If it is null, they are Sanctions.',
      ),
      restricts: Restricts,
      everyHours: described(Hours, 'The hours between downloads, whenever the list has a source.'),
      inForce: Shape({ ...version, ageSeconds: Integer(0) }),
      checkedAt: described(
        Instant,
        'When the current version was imported, or last confirmed by an unchanged file.',
      ),
      refusal: described(
        Shape({ at: Instant, message: Text(), ageSeconds: Integer(0) }),
        'Why the latest file was refused or did not arrive. A good one clears it.',
      ),
      staleAfterHours: described(
        StaleHours,
        'The list is stale when `checkedAt` is more than this many hours ago.',
      ),
      stale: Flag,
      problems: Problems,
      warnings: described(
        List(Shape({ code: Name, message: Text(limits.value) })),
        'Those of the latest file that was accepted.',
      ),
      source: Source,
      refreshDueAt: Instant,
    },
  ),
);

const Texts = List(Text(limits.value));

export const Preview = described(
  Shape({
    columns: described(List(Shape({ header: Text(limits.value), readAs: Name })), 'Only for your own table.'),
    entries: List(
      Shape({
        id: Text(),
        type: Name,
        name: Text(limits.value),
        aliases: Texts,
        weakAliases: Texts,
        datesOfBirth: Texts,
        countries: Texts,
        ids: Texts,
      }),
    ),
  }),
  "How the file's columns and its first five entries were read.",
);
