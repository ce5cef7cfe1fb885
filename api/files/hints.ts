import { described, Integer, OneOf, Shape, Text, type Static } from '../../domain/shapes/schema.ts';

/** The query of every route that takes a table. */
export const FileHints = Shape(
  {},
  {
    encoding: described(Text(40), 'Such as windows-1250, for a CSV file without a byte-order mark.'),
    separator: OneOf(['comma', 'semicolon', 'tab', 'pipe', 'none']),
    sheet: described(Text(100), 'The name of the sheet to read.'),
    headerLine: described(Integer(0), 'The line of the header, or 0 if there is none.'),
  },
);

/** A hint that was sent empty is none. */
export function readHints({
  encoding,
  separator,
  sheet,
  headerLine,
}: Static<typeof FileHints>): Static<typeof FileHints> {
  return { encoding: encoding || undefined, separator, sheet: sheet || undefined, headerLine };
}
