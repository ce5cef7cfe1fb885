import { Ajv, type ValidateFunction } from 'ajv';
import { isDict } from '../collections.ts';
import { fault, type Fault } from '../refusal.ts';
import { storageFaults } from '../shapes/storable.ts';
import { counted, listOf, quote } from '../wording.ts';
import { flatten, type Parts } from './flatten.ts';
import { isSchema, SchemaProblem, type JsonSchema } from './json-schema.ts';
import { overlay } from './overlay.ts';
import { sides } from './participants.ts';
import { dimensionsOf, identificationLimits, type IdentificationRules } from './policy.ts';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema';

function metaValidator(): ValidateFunction {
  const published = new Ajv().getSchema(DRAFT_07)?.schema as { properties: object };
  // Ajv checks that an enum has no repeats in quadratic time, and throws on an item with a member "valueOf".
  const properties = {
    ...published.properties,
    enum: { type: 'array', minItems: 1 },
    type: { anyOf: [typeName, { type: 'array', items: typeName, minItems: 1 }] },
  };
  return new Ajv({ meta: false, validateSchema: false, validateFormats: false, strict: false }).compile({
    ...published,
    properties,
  });
}

const typeName = { $ref: '#/definitions/simpleTypes' };
let meta: ValidateFunction | undefined;

function requireDraft07(schema: JsonSchema): void {
  meta ??= metaValidator();
  const [error] = meta(schema) ? [] : (meta.errors ?? []);
  if (!error) return;
  const allowed = error.params.allowedValues as string[] | undefined;
  const cause = allowed ? `must be one of ${listOf(allowed)}` : (error.message ?? 'is wrong');
  throw new SchemaProblem(`is not a draft-07 schema: ${quote(error.instancePath)} ${cause}.`);
}

function parse(text: string): JsonSchema {
  let schema: unknown;
  try {
    schema = JSON.parse(text);
  } catch (error) {
    throw new SchemaProblem(`is not valid JSON: ${(error as Error).message.toWellFormed()}.`);
  }
  if (!isSchema(schema))
    throw new SchemaProblem('must hold a JSON object, such as {"required": ["originator"]}.');
  const [unfit] = storageFaults({ schema });
  if (unfit) throw new SchemaProblem(`cannot be used, since ${unfit.message}`);
  const declared = isDict(schema) ? schema.$schema : undefined;
  if (typeof declared === 'string' && !/^https?:\/\/json-schema\.org\/draft-07\/schema#?$/.test(declared)) {
    throw new SchemaProblem(`has the $schema ${quote(declared)}. Only "${DRAFT_07}#" is supported.`);
  }
  return schema;
}

/** The text of the schema that applies with this override, or with none. */
export function resolveSchemaText(
  { defaultSchema, overrides = [] }: IdentificationRules,
  index?: number,
): string {
  const override = overrides[index ?? -1];
  if (!override) return defaultSchema;
  const own = parse(override.schema);
  const merged = overlay(parse(defaultSchema), own);
  return merged === own ? override.schema : JSON.stringify(merged);
}

export function partsOf(text: string): Parts {
  const schema = parse(text);
  requireDraft07(schema);
  return flatten(schema, requireDraft07);
}

function faultsOf(field: string, check: () => void): Fault[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof SchemaProblem) return [fault(field, 'INVALID_SCHEMA', error.message)];
    throw error;
  }
}

export function checkIdentificationPolicy(rules: IdentificationRules): Fault[] {
  const { defaultSchema, overrides = [] } = rules;
  const size = overrides.reduce((sum, { schema }) => sum + schema.length + defaultSchema.length, 0);
  if (size > identificationLimits.policyCharacters) {
    const limit = counted(identificationLimits.policyCharacters, 'character');
    return [
      fault(
        'overrides',
        'INVALID_VALUE',
        `with the default schema under each, they pass the limit of ${limit}.`,
      ),
    ];
  }
  const ofDefault = faultsOf('defaultSchema', () => partsOf(defaultSchema));
  return [
    ...ofDefault,
    ...overrides.flatMap((override, index) => {
      const field = `overrides[${index}]`;
      const cause =
        'must name an asset, a rail or a flowDirection. Rules for every request go in defaultSchema.';
      return [
        ...(dimensionsOf(override).length === 0 ? [fault(field, 'REQUIRED', cause)] : []),
        ...faultsOf(`${field}.schema`, () =>
          ofDefault.length > 0 ? parse(override.schema) : partsOf(resolveSchemaText(rules, index)),
        ),
      ];
    }),
  ];
}

/** JSON Schema ignores an unknown keyword, so `{"beneficiary": …}` would require nothing of the beneficiary. */
export function misplacedRules({ defaultSchema, overrides = [] }: IdentificationRules): Fault[] {
  const texts = [defaultSchema, ...overrides.map(({ schema }) => schema)];
  return texts.flatMap((text, index) =>
    faultsOf(index === 0 ? 'defaultSchema' : `overrides[${index - 1}].schema`, () => {
      const schema = parse(text);
      const side = sides.find((each) => isDict(schema) && Object.hasOwn(schema, each));
      if (side && !text.includes(`#/${side}`))
        throw new SchemaProblem(
          `has ${quote(side)} as a keyword, which has no effect. Put its rules under "properties".`,
        );
    }),
  );
}
