import { readFileSync } from 'node:fs';
import { packageFile } from '../package-file.ts';

const fileOf = (face: string): string => packageFile(`pdfmake/fonts/Roboto/Roboto-${face}.ttf`);

export const faces = { normal: fileOf('Regular'), bold: fileOf('Medium') };

/** The code points that have a glyph, from the format 4 subtable of a TrueType font's `cmap`. */
function codePointsOf(font: Buffer): Set<number> {
  const word = (at: number): number => font.readUInt16BE(at);
  const cmap = font.readUInt32BE(font.indexOf('cmap') + 8);
  const subtables = Array.from(
    { length: word(cmap + 2) },
    (_, n) => cmap + font.readUInt32BE(cmap + 8 + 8 * n),
  );
  const table = subtables.find((at) => word(at) === 4);
  if (table === undefined)
    throw new Error("pdfmake's font has no character map of format 4. Reinstall pdfmake.");

  const found = new Set<number>();
  const size = word(table + 6);
  for (let at = table + 14; at < table + 14 + size; at += 2) {
    const [start, delta, offsetAt] = [word(at + size + 2), word(at + 2 * size + 2), at + 3 * size + 2];
    for (let code = start; code <= word(at); code++) {
      const indirect = word(offsetAt) !== 0;
      const glyph = indirect ? word(offsetAt + word(offsetAt) + 2 * (code - start)) : code;
      if ((!indirect || glyph !== 0) && (glyph + delta) % 0x10000 !== 0) found.add(code);
    }
  }
  return found;
}

const covered = Object.values(faces).map((file) => codePointsOf(readFileSync(file)));

/** Text in which a character that would print as a box, or as nothing, is written as its code: `[U+4E2D]`. */
export function printableText(text: string): string {
  const tidy = text.normalize('NFC').replace(/\r\n?/g, '\n').replaceAll('\t', ' ');
  return tidy.replace(/[^\n -~]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const prints = !/\p{C}/u.test(character) && covered.every((face) => face.has(code));
    return prints ? character : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  });
}
