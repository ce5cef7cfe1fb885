// A cell is marked with apostrophes where a spreadsheet would run it or a reader would tidy it. Both patterns
// look past apostrophes, so text that only resembles a marked cell is marked too and comes back as it was.
const FORMULA = /^'*[=+\-@＝＋－＠]/;
const FRAGILE_SPACE = /^'*\s|\s'*$|[\r\u00a0]/;

function markFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Text as a cell that no spreadsheet runs, and that `textOfCell` gives back exactly. */
export function cellOfText(text: string): string {
  return FRAGILE_SPACE.test(text) ? `'${text}'` : markFormula(text);
}

/** What a person means by a cell: no padding, no marks, and one kind of space and of line break. */
export function textOfCell(raw: string): string {
  const cell = raw.trim();
  if (cell.startsWith("'")) {
    if (cell.endsWith("'") && FRAGILE_SPACE.test(cell)) return cell.slice(1, -1);
    if (FORMULA.test(cell)) return cell.slice(1);
  }
  // How exports keep Excel from dropping leading zeros.
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
}
