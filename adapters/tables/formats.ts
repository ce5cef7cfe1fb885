import { invalid } from '../../domain/refusal.ts';
import type { TableSize } from './grid.ts';
import { openZip, type Zip } from './zip.ts';

const signatures: [start: RegExp, format: string][] = [
  [/^%PDF-/, 'a PDF document'],
  [/^{\\rtf/, 'an RTF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image'],
  [/^([^ -\xff]\x8b[^ -\xff]|7z\xbc\xaf|Rar![^ -\xff])/, 'a compressed archive'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i, 'an HTML or XML document'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?{\s*"[^"]*"\s*:/, 'a JSON document'],
];

const zipped: [part: string, format: string][] = [
  ['content.xml', 'an OpenDocument file (.ods)'],
  ['xl/workbook.bin', 'an Excel binary workbook (.xlsb)'],
  ['word/document.xml', 'a Word document'],
  ['ppt/presentation.xml', 'a PowerPoint presentation'],
  ['Index/Document.iwa', 'an Apple Numbers file'],
];

function refuse(format: string | undefined): void {
  if (format === undefined) return;
  throw invalid(
    'file',
    'UNSUPPORTED_FORMAT',
    `is ${format}, which cannot be read. Save it as plain XLSX or as CSV.`,
  );
}

/** The archive of an XLSX file, or nothing for text. Any other format is refused by name. */
export function archiveOf(bytes: Buffer, size?: TableSize): Zip | undefined {
  const start = bytes.toString('latin1', 0, 512);
  if (start.startsWith('\xd0\xcf\x11\xe0')) {
    const locked = bytes.includes(Buffer.from('EncryptedPackage', 'utf16le'));
    refuse(
      locked ? 'a workbook with a password' : 'an Excel 97-2003 workbook (.xls) or another old Office file',
    );
  }
  refuse(signatures.find(([signature]) => signature.test(start))?.[1]);
  if (!start.startsWith('PK\x03\x04')) return undefined;
  const zip = openZip(bytes, size?.unpackedBytes);
  refuse(zipped.find(([part]) => zip.has(part))?.[1]);
  return zip;
}
