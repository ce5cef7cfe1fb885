import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** The code pages in which a spreadsheet may have opened a UTF-8 file. */
const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'macintosh'];
const TWO_BEYOND_ASCII = /\P{ASCII}{2}/u;
/** "PÓŁ" happens to be UTF-8 too, for a Latin and a Cyrillic letter. */
const IMPLAUSIBLE =
  /\p{Script=Latin}[^\p{Script=Latin}\P{L}]|[^\p{Script=Latin}\P{L}]\p{Script=Latin}|[\p{Cn}\p{Cc}\p{Co}]/u;

function bytesIn(page: string, text: string): Buffer | undefined {
  const bytes = Array.from(text, (character) => {
    const code = character.charCodeAt(0);
    // Windows shows the bytes that a page leaves undefined as control characters.
    if (code < 0xa0) return code;
    const [byte = 0] = iconv.encode(character, page);
    return byte > 127 ? byte : -1;
  });
  return bytes.includes(-1) ? undefined : Buffer.from(bytes);
}

/** `Jürgen` for `JÃ¼rgen`, which is UTF-8 that was opened in a code page and saved again. Undefined for sound text. */
export function ungarbled(cell: string): string | undefined {
  if (!/\P{ASCII}/u.test(cell)) return undefined;
  // The table reader has turned the second half of "à" and of the Cyrillic "Р" into a space.
  const text = cell.replace(/(?<=\p{Ll}Ã|Ð) |(?<=\p{Ll}Ã)$/gu, '\u00a0').replace(/\s*\n/g, ';');
  if (!TWO_BEYOND_ASCII.test(text)) return undefined;
  for (const page of CODE_PAGES) {
    const bytes = bytesIn(page, text);
    const repaired = bytes && isUtf8(bytes) ? bytes.toString() : undefined;
    if (repaired && !IMPLAUSIBLE.test(repaired)) return ungarbled(repaired) ?? repaired;
  }
  return undefined;
}

/** An encoding that lacks a letter saves a question mark in its place, and nothing can bring it back. */
export function hasLostLetters(cell: string): boolean {
  return /\ufffd|\?\p{L}|\?\?|\p{L}\?(\s|$)|Ã[\u0080-\u00bf]/u.test(cell);
}
