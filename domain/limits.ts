const MB = 1024 * 1024;

/** Every bound on input. docs/limits.md lists them for users. */
export const limits = {
  bodyBytes: 2 * MB,
  configurationBodyBytes: 16 * MB,
  nesting: 64,
  name: 300,
  note: 10_000,
  header: 255,
  datakey: 200,
  value: 100_000,
  properties: 5_000,
  recordBytes: 4 * MB,
  rows: 2_000,
  list: 500,
  lookupValues: 100_000,
  lookupValue: 1_000,
  requirements: 10_000,
  conditions: 100,
  ruleCases: 50,
  pattern: 2_000,
  conditionValues: 2_000,
  stepsPerParent: 200,
  steps: 1_000,
  page: 1_000,
  faults: 500,
} as const;
