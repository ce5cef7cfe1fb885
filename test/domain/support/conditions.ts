export const is = (fieldName, operation, value = [], more = {}) => ({
  fieldName,
  operation,
  value: [value].flat(),
  ...more,
});
export const and = (...operands) => ({ logicalOperation: 'AND', operands });
export const or = (...operands) => ({ logicalOperation: 'OR', operands });
export const ofRows = (fieldName, operation, ...operands) => ({ fieldName, operation, operands });

/** A data group's value. */
export const group = (...rows) => ({
  rows: Object.fromEntries(rows.map((row, index) => [`row${index}`, row])),
});
