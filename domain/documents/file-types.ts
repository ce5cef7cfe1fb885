import { own, unique, type Dict } from '../collections.ts';
import { invalid } from '../refusal.ts';
import { quote } from '../wording.ts';

const OFFICE = 'application/vnd.openxmlformats-officedocument';

/** By extension: the kind of content that such a file must have, and its media type. */
const allowed: Dict<readonly [kind: string, mediaType: string]> = {
  pdf: ['pdf', 'application/pdf'],
  png: ['png', 'image/png'],
  jpg: ['jpg', 'image/jpeg'],
  jpeg: ['jpg', 'image/jpeg'],
  gif: ['gif', 'image/gif'],
  tif: ['tif', 'image/tiff'],
  tiff: ['tif', 'image/tiff'],
  webp: ['webp', 'image/webp'],
  heic: ['heic', 'image/heic'],
  docx: ['docx', `${OFFICE}.wordprocessingml.document`],
  xlsx: ['xlsx', `${OFFICE}.spreadsheetml.sheet`],
  pptx: ['pptx', `${OFFICE}.presentationml.presentation`],
  odt: ['odt', 'application/vnd.oasis.opendocument.text'],
  ods: ['ods', 'application/vnd.oasis.opendocument.spreadsheet'],
  txt: ['txt', 'text/plain'],
  csv: ['txt', 'text/csv'],
};

export const allowedMediaTypes = unique(Object.values(allowed).map(([, mediaType]) => mediaType));

const WAY_OUT = `Use one of: ${Object.keys(allowed).join(', ')}.`;

/** What a file of this name must be. */
export function typeOfName(fileName: string): { kind: string; mediaType: string } {
  // With U+202E, a name shows an extension that it does not have.
  if (/[/\\\p{Cc}\p{Bidi_Control}]/u.test(fileName)) {
    const cause = "has a slash or a control character. Send the file's name alone.";
    throw invalid('fileName', 'INVALID_VALUE', cause, fileName);
  }
  const type = own(allowed, /\.([^.]+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '');
  if (type) return { kind: type[0], mediaType: type[1] };
  const cause = `${quote(fileName)} does not have the extension of an allowed type. ${WAY_OUT}`;
  throw invalid('fileName', 'FILE_TYPE_NOT_ALLOWED', cause, fileName);
}

export function requireContent(fileName: string, found: string | undefined): void {
  if (found === typeOfName(fileName).kind) return;
  const what = `the content of ${quote(fileName)} is ${found?.toUpperCase() ?? 'of no known type'}`;
  throw Object.values(allowed).some(([kind]) => kind === found)
    ? invalid('file', 'FILE_TYPE_MISMATCH', `${what}, which its name does not say. Correct the name.`)
    : invalid('file', 'FILE_TYPE_NOT_ALLOWED', `${what}, which is not allowed. ${WAY_OUT}`);
}
