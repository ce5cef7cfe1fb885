const BRACKETS = /\(([^()]*)\)/g;
const LATIN = /\p{Script=Latin}/u;
const ENUMERATOR = /(?:^|(?<=\W))\(?(?:\d{1,2}|[a-z])\)/;
const DATE = /\b\d\d?[/.]\d\d?[/.]\d{2,4}\b|\b\d{4}-\d\d-\d\d\b|\b(\d\d? )?[A-Z][a-z]{2,8}\.? (19|20)\d\d\b/g;
const NUMBER = /\b(?:(?!ID |NO )[A-Z]{1,3} )?[A-Z\d/.-]*\d[A-Z\d/.-]*(?: [A-Z]?\d[A-Z\d/-]*)*/g;

/**
 * The name as it is listed, then the names inside it. Publishers put several in one field, between semicolons,
 * and add remarks or the original script in brackets.
 */
export function namesIn(listed = ''): string[] {
  const inner: string[] = [];
  let outer = listed;
  for (let before = ''; before !== outer;) {
    before = outer;
    outer = outer.replace(BRACKETS, (_whole, text: string) => {
      inner.push(text.replace(/original\s+script:?/i, ''));
      return ' ';
    });
  }
  const names = inner.filter((text) => text.includes(';') || LATIN.test(text) !== LATIN.test(outer));
  // A single Latin word in brackets names the language.
  const others = names.filter((text) => !LATIN.test(text) || /\S\s+\S/.test(text));
  return [listed, ...[outer, ...others].flatMap((text) => text.split(/(?<!&nbsp|&amp);/))];
}

/** A comma may stand between two names, or between a surname and a given name. So the whole text is kept too. */
export function namesBetweenCommas(text: string): string[] {
  const parts = text.split(',');
  return parts.some(isOneWord) ? [text] : [text, ...parts];
}

/** The values of a cell that holds several, between semicolons, bars or line breaks. */
export function valuesIn(cell: string): string[] {
  return cell
    .split(/(?<!&nbsp|&amp);|[|\n]/)
    .map((each) => each.trim())
    .filter(Boolean);
}

export function isOneWord(name: string): boolean {
  return !/\S\s+\S/.test(name);
}

/** The items of `(1) Chad (2) Sudan` or `a) Chad b) Sudan`. */
export function itemsIn(text = ''): string[] {
  return text.split(ENUMERATOR).map((item) => item.replace(/\(.*\)/, '').replace(/[\s.,;]+$/, ''));
}

/** The numbers of documents in a sentence about them, without its dates. */
export function numbersIn(text = ''): string[] {
  const found = text.split(ENUMERATOR).flatMap((item) => item.replace(DATE, ';').match(NUMBER) ?? []);
  return found
    .map((number) => number.replace(/^\W+|\W+$/g, ''))
    .filter((number) => number.replace(/\W/g, '').length >= 5);
}

export function imoNumbersIn(text = ''): { type: string; value: string }[] {
  const found = text.matchAll(/\bIMO(?:\W{0,3}(?:number|no|nr))?\W{0,4}(\d{7})\b/gi);
  return [...found].map(([, value = '']) => ({ type: 'IMO', value }));
}
