import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { fault, invalid, type Fault, type Refusal } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { markedEncoding } from '../text.ts';
import { likelyReadings } from './code-pages.ts';
import { unreadable } from './grid.ts';

const WAY_OUT = 'Save it as "CSV UTF-8", or name its encoding with the parameter "encoding".';
const SAMPLE_BYTES = 64 * 1024;

export interface Decoded {
  text: string;
  warnings: Fault[];
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) count++;
  }
  return count;
}

function lineOf(text: string, part: string): number {
  return countLineBreaks(text.slice(0, Math.max(0, text.indexOf(part)))) + 1;
}

function ambiguous(cause: string): Refusal {
  return invalid('file', 'AMBIGUOUS_ENCODING', `${cause} ${WAY_OUT}`);
}

/** Digits, separators and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  const count = (byte: number, side: number): number =>
    sample.filter((each, index) => each === byte && index % 2 === side).length;
  const side = count(0, 1) >= count(0, 0) ? 1 : 0;
  const encoding = side === 1 ? 'utf-16le' : 'utf-16be';
  const zeros = count(0, side);
  const lineFeeds = iconv.decode(sample, encoding).split('\n').length - 1;
  const mostlyLatin = zeros >= sample.length / 4;
  return zeros >= 2 && (mostlyLatin || lineFeeds > (count(10, 0) + count(10, 1)) / 2) ? encoding : undefined;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding)) {
    const cause = `${quote(encoding)} is not a known encoding. Use a name such as "utf-8" or "windows-1252".`;
    throw invalid('encoding', 'INVALID_VALUE', cause, encoding);
  }
  const text = iconv.decode(bytes, encoding);
  // Some encodings can hold the replacement character itself, and then give the same bytes back.
  const suspect = text.includes('\ufffd') || (/^utf-?16/i.test(encoding) && bytes.length % 2 === 1);
  if (suspect && !iconv.encode(iconv.decode(bytes, encoding, { stripBOM: false }), encoding).equals(bytes)) {
    throw unreadable(`line ${lineOf(`${text}\ufffd`, '\ufffd')} is not valid ${encoding}. ${WAY_OUT}`);
  }
  return text;
}

function guessCodePage(bytes: Buffer): Decoded {
  const asUtf8 = bytes.toString();
  let lead = 0;
  for (let at = 0; at < asUtf8.length; at++) {
    const code = asUtf8.charCodeAt(at);
    if (code > 127) lead += code === 0xfffd ? -1 : 1;
  }
  // Text in a code page is valid UTF-8 only here and there, by chance.
  if (lead >= 0) {
    throw ambiguous(`is UTF-8 in part, but line ${lineOf(asUtf8, '\ufffd')} is in another encoding.`);
  }
  const [best, rival] = likelyReadings(bytes);
  if (!best) {
    const hint = chardet.detect(bytes.subarray(0, SAMPLE_BYTES));
    const known = 'is not UTF-8, and does not read as Western, Central European, Cyrillic or Greek text';
    throw ambiguous(`${known} at line ${lineOf(asUtf8, '\ufffd')}${hint ? `; it may be ${hint}` : ''}.`);
  }
  const text = decodeAs(bytes, best.page);
  const index = rival ? best.words.findIndex((word, at) => word !== rival.words[at]) : 0;
  const word = best.words[index] ?? '';
  const reading = `is not UTF-8. Line ${lineOf(text, word)} has ${quote(word)} in ${best.page}`;
  if (rival) throw ambiguous(`${reading}, but ${quote(rival.words[index] ?? '')} in ${rival.page}.`);
  const cause = `${reading}, so it was read as that. If this is wrong, use the parameter "encoding".`;
  return { text, warnings: [fault('file', 'ENCODING_GUESSED', cause)] };
}

/** A byte-order mark is believed before the caller, who may send one encoding with every file. */
export function decodeText(bytes: Buffer, encoding?: string): Decoded {
  const known = markedEncoding(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  if (known !== undefined) return withoutNul({ text: decodeAs(bytes, known), warnings: [] });
  const plain = withoutNul({ text: bytes.toString(), warnings: [] });
  return isUtf8(bytes) ? plain : guessCodePage(bytes);
}

function withoutNul(decoded: Decoded): Decoded {
  if (!decoded.text.includes('\0')) return decoded;
  const line = lineOf(decoded.text, '\0');
  throw unreadable(`line ${line} has the character U+0000 (NUL), so this is not CSV text. ${WAY_OUT}`);
}
