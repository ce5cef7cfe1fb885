import { closed, described, List, Name, OneOf, Shape, Text, type Static } from '../shapes/schema.ts';

/** docs/reference/identification.md lists these for users. */
export const identificationLimits = {
  schemaCharacters: 100_000,
  /** Of all the schemas of a policy, with the default counted once for each override. */
  policyCharacters: 4_000_000,
  overrides: 200,
  subschemas: 1_000,
  /** How many subschemas may apply to one value, with every `$ref` followed. */
  expansion: 10_000,
  /** How many times its own size an override and its default may become by following `$ref`s. */
  growth: 20,
  errors: 100,
  compileMs: 2_000,
  validateMs: 250,
} as const;

export const Endpoint = OneOf(['ORDER', 'QUOTE', 'RATE']);
const SchemaText = described(
  Text(identificationLimits.schemaCharacters),
  'A JSON Schema (draft-07), as a string.',
);

export const dimensions = {
  asset: Text(100),
  rail: Text(100),
  flowDirection: OneOf(['FIAT_TO_CRYPTO', 'CRYPTO_TO_FIAT', 'CRYPTO_TO_CRYPTO', 'FIAT_TO_FIAT']),
};

// With a misspelt `asset` dropped, an override would apply to every asset.
const Override = closed(Shape({ schema: SchemaText }, dimensions));
export type Override = Static<typeof Override>;
export type Flow = Omit<Override, 'schema'>;

export const requiredRules = { supportedEndpoints: List(Endpoint), defaultSchema: SchemaText };
export const optionalRules = { overrides: List(Override, identificationLimits.overrides) };

/** What a provider needs to know about the two sides of a transfer. */
export const IdentificationRules = Shape(requiredRules, optionalRules);
export type IdentificationRules = Static<typeof IdentificationRules>;

/** Its `name` is the provider's id. */
export const IdentificationPolicy = Shape({ name: Name, ...requiredRules }, optionalRules);
export type IdentificationPolicy = Static<typeof IdentificationPolicy>;

const plain = (text: string | undefined): string => text?.trim().toUpperCase() ?? '';

export function dimensionsOf(override: Override): (keyof Flow)[] {
  return (Object.keys(dimensions) as (keyof Flow)[]).filter((name) => plain(override[name]) !== '');
}

/** The index of the matching override that has the most dimensions; of equals, the first. */
export function chooseOverride(overrides: readonly Override[], flow: Flow): number | undefined {
  const scores = overrides.map((override) => {
    const named = dimensionsOf(override);
    return named.every((name) => plain(override[name]) === plain(flow[name])) ? named.length : 0;
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? undefined : scores.indexOf(best);
}
