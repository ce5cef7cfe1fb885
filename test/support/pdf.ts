import { inflateSync } from 'node:zlib';

export interface PdfLine {
  text: string;
  /** Where its last run of text starts, in points from the left. */
  x: number;
}

/** The lines of each page, in the order drawn. It reads only what PDFKit writes. */
export function readPdf(pdf: Buffer): PdfLine[][] {
  const source = pdf.toString('latin1');
  const objects = new Map(
    [...source.matchAll(/^(\d+) 0 obj\n([^]*?)\nendobj$/gm)].map(([, id, body]) => [id!, body!]),
  );
  const follow = (body: string, name: string) =>
    objects.get(new RegExp(`/${name} (\\d+) 0 R`).exec(body)![1]!)!;
  const streamOf = (body: string) =>
    inflateSync(Buffer.from(/stream\n([^]*)\nendstream/.exec(body)![1]!, 'latin1')).toString('latin1');
  const hexIn = (text: string) =>
    [...text.matchAll(/<([\da-f ]*)>/g)].map(([, hex]) => hex!.replaceAll(' ', ''));

  const fonts = new Map<string, string[]>();
  function glyphsOf(page: string, name: string) {
    if (!fonts.has(name)) {
      const map = streamOf(follow(follow(follow(page, 'Resources'), name), 'ToUnicode'));
      const codes = [...map.matchAll(/\[(.*)\]/g)].flatMap(([, list]) => hexIn(list!));
      fonts.set(
        name,
        codes.map((hex) => Buffer.from(hex, 'hex').swap16().toString('utf16le')),
      );
    }
    return fonts.get(name)!;
  }

  return [...objects.values()]
    .filter((body) => body.includes('/Type /Page\n'))
    .map((page) => {
      const lines: (PdfLine & { y: string })[] = [];
      const runs = streamOf(follow(page, 'Contents')).matchAll(/1 0 0 1 (\S+) (\S+) Tm\n\/(F\d+) [^]*?\nET/g);
      for (const [run, x, y, font] of runs) {
        const glyphs = hexIn(run).join('').match(/.{4}/g) ?? [];
        const text = glyphs.map((glyph) => glyphsOf(page, font!)[parseInt(glyph, 16)]).join('');
        const last = lines.at(-1);
        if (last && last.y === y) Object.assign(last, { text: `${last.text}${text}`, x: Number(x) });
        else lines.push({ text, x: Number(x), y: y! });
      }
      return lines;
    });
}

/** Without white space, which wrapping and table cells make unreliable. */
export function squeezed(text: string | PdfLine[]): string {
  return (typeof text === 'string' ? text : text.map((line) => line.text).join('')).replace(/\s/g, '');
}
