export function wordsIn(table: string): string[] {
  return table.split(/\s+/).filter(Boolean);
}

/** Rows end at a semicolon or a line break. */
export function rowsIn(table: string): string[][] {
  return table
    .split(/[;\n]/)
    .map(wordsIn)
    .filter((row) => row.length > 0);
}
