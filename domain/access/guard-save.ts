import { mapValues, own, type Dict } from '../collections.ts';
import {
  compact,
  isCollection,
  rowsOf,
  type Properties,
  type Row,
  type Value,
} from '../entities/properties.ts';
import { forbidden } from '../refusal.ts';
import { quote } from '../wording.ts';
import { concealValue } from './conceal.ts';
import type { HiddenFields } from './hidden-fields.ts';

function notYours(path: string): Error {
  return forbidden(`The field ${quote(path)} is in access layers that you do not hold. Leave it out.`);
}

function withHiddenCells(hidden: HiddenFields, datakey: string, sent: Value, stored?: Value): Value {
  const cells = hidden.cells.get(datakey);
  if (!cells) return sent;
  const named = Object.values(rowsOf(sent))
    .flatMap((row) => Object.keys(row))
    .find((key) => cells.has(key));
  if (named !== undefined) throw notYours(`${datakey}.${named}`);
  if (!isCollection(stored)) return sent;

  const kept = compact(sent);
  const seen = Object.keys(rowsOf(concealValue(hidden, datakey, stored)));
  if ((kept !== undefined && !isCollection(kept)) || seen.some((rowId) => !own(rowsOf(kept), rowId))) {
    throw forbidden(
      `The rows of ${quote(datakey)} have fields in access layers that you do not hold, so you cannot remove one.`,
    );
  }
  const rows: Dict<Row> = mapValues({ ...stored.rows, ...rowsOf(kept) }, (_row, rowId) => ({
    ...mapValues(own(stored.rows, rowId) ?? {}, (text, key) => (cells.has(key) ? text : undefined)),
    ...own(rowsOf(kept), rowId),
  }));
  return { ...(isCollection(sent) ? sent : stored), rows };
}

/**
 * The values sent, with the hidden cells put back into their rows. What is refused depends on the keys
 * alone: letting a hidden value pass when it is unchanged would let a caller guess at it.
 */
export function guardSave(hidden: HiddenFields, sent: Properties, stored: Properties = {}): Properties {
  return mapValues(sent, (value, datakey) => {
    if (hidden.datakeys.has(datakey)) throw notYours(datakey);
    return withHiddenCells(hidden, datakey, value, own(stored, datakey));
  });
}
