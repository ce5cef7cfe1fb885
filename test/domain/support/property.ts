import fc from 'fast-check';

/** Checks a property on the same cases every time. `FC_SEED` and `FC_RUNS` try others, and more. */
export function check(property, numRuns = 200) {
  const { FC_SEED = 1, FC_RUNS = numRuns } = process.env;
  return fc.assert(property, { seed: Number(FC_SEED), numRuns: Number(FC_RUNS) });
}

/** Ordinary datakeys that every JavaScript object also has a meaning for. */
export const awkwardKeys = ['constructor', '__proto__', 'toString', 'toJSON'];

/** An object with some of these keys, each an own property. */
export function someOf(keys, value) {
  return fc
    .uniqueArray(fc.tuple(fc.constantFrom(...keys), value), {
      selector: ([key]) => key,
      maxLength: keys.length,
    })
    .map((entries) => Object.fromEntries(entries));
}
