/** What people type in a cell that has no value. "Na", "Nil" and "Null" are also names, and "NA" is Namibia. */
export function isPlaceholder(cell: string): boolean {
  return /^(#?n\/a|n\.a\.|not (applicable|available|known|given|provided)|[\p{Pd}._ ]+)$/iu.test(cell);
}

/** The same for an id or a number, where more words stand for none. */
export function isPlaceholderId(cell: string): boolean {
  return (
    isPlaceholder(cell) ||
    /^\W*(n\W*a|none|null|nil|nan|tb[acd]|unknown|unk|missing|pending|blank|new|no (id|ref\w*)|x+|0[0\W]*)\W*$/i.test(
      cell,
    ) ||
    !/[\p{L}\p{N}]/u.test(cell)
  );
}

/** A spreadsheet shows a long number as `1.23E+15`, and saves it so. Many numbers then become one. */
export function isRoundedNumber(cell: string): boolean {
  return /^\d([.,]\d+)?E\+\d\d$/i.test(cell);
}
