import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { csvOfCopy } from '../../adapters/reports/csv.ts';

const asCopy = (text: string) => text.replace(/[\\\t\n\r]/g, (each) => JSON.stringify(each).slice(1, -1));

test('any cells, cut anywhere, read back as they were, and none can run as a formula', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1-=＝,;"\\\t\r\nNé𝒳 '), maxLength: 5 });
  const table = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));
  await fc.assert(
    fc.asyncProperty(table, fc.integer({ min: 1, max: 20 }), async (rows, size) => {
      const bytes = Buffer.from(rows.map((row) => `${row.map(asCopy).join('\t')}\n`).join(''));
      async function* chunks() {
        for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      }
      let count = 0;
      const pieces = [];
      for await (const piece of csvOfCopy(
        rows[0]!.map(() => 'h'),
        chunks(),
        (more) => (count += more),
      ))
        pieces.push(piece);
      const marked = (text: string) => (/^[-=＝\t\r]/.test(text) && !/^-1+$/.test(text) ? `'${text}` : text);
      expect(parse(Buffer.concat(pieces), { from: 2, skip_empty_lines: true })).toEqual(
        rows.map((row) => row.map(marked)),
      );
      expect(count).toBe(rows.length);
    }),
    { seed: 9 },
  );
});
