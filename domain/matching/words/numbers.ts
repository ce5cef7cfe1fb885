import { rowsIn } from './table.ts';

const spelt = rowsIn(`
1 one first uno primero primera premier premiere erste pervyi pervy pervaya; 2 two second segundo segunda deux zweite vtoroi
3 three third tres tercero tercera trois dritte; 4 four fourth cuatro; 5 five fifth cinco; 6 six sixth; 7 seven seventh siete
8 eight eighth; 9 nine ninth; 10 ten tenth; 11 eleven eleventh; 12 twelve twelfth; 13 thirteen thirteenth; 14 fourteen fourteenth
15 fifteen fifteenth; 16 sixteen sixteenth; 17 seventeen seventeenth; 18 eighteen eighteenth; 19 nineteen nineteenth
20 twenty twentieth; 30 thirty thirtieth; 40 forty fortieth; 50 fifty fiftieth; 60 sixty; 70 seventy; 80 eighty; 90 ninety
`);
const UNITS = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];

const numbers = new Map([
  ...spelt.flatMap(([value = '', ...words]) => words.map((word) => [word, value] as const)),
  ...Array.from({ length: 39 }, (_, index) => {
    const value = index + 1;
    return ['x'.repeat(Math.floor(value / 10)) + (UNITS[value % 10] ?? ''), String(value)] as const;
  }),
]);

/** The digits of a number in figures, words or Roman numerals. */
export function numberOf(word: string): string | undefined {
  return /^\d+$/.test(word) ? word.replace(/^0+(?=.)/, '') : numbers.get(word);
}
