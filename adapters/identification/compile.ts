import { Ajv, type FuncKeywordDefinition, type ValidateFunction } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { canonicalJson, isDict, memoize } from '../../domain/collections.ts';
import type { Parts } from '../../domain/identification/flatten.ts';
import { mapSubschemas, pointAt, type JsonSchema } from '../../domain/identification/json-schema.ts';
import { compilePattern } from '../patterns.ts';
import { failuresOfChoice, pointerOf, type Failure } from './errors.ts';

/** The failures of the participants, without those of the exempt sides. */
export type Validator = (participants: unknown, exempt: readonly string[]) => Failure[];

type Check = (rule: never, data: unknown, instancePath: string) => Failure[];
type DataContext = NonNullable<Parameters<ValidateFunction>[1]>;

function keyword(name: string, check: Check): FuncKeywordDefinition {
  const validate: NonNullable<FuncKeywordDefinition['validate']> = (
    rule: unknown,
    data: unknown,
    _schema: unknown,
    place?: DataContext,
  ) => {
    const failures = check(rule as never, data, place?.instancePath ?? '');
    Object.assign(validate, { errors: failures });
    return failures.length === 0;
  };
  return { keyword: name, validate, errors: true };
}

const textsOf = memoize((values: unknown[]) => new Set(values.map(canonicalJson)));

// Ajv's own comparison is quadratic for `uniqueItems`, and throws on an object with a member "valueOf".
const comparisons = {
  among: (allowedValues: unknown[], data: unknown, instancePath: string): Failure[] =>
    textsOf(allowedValues).has(canonicalJson(data))
      ? []
      : [{ instancePath, keyword: 'enum', params: { allowedValues } }],
  distinct: (wanted: boolean, data: unknown, instancePath: string): Failure[] =>
    wanted && Array.isArray(data) && textsOf(data).size < data.length
      ? [{ instancePath, keyword: 'uniqueItems', params: {}, message: 'must not list an item twice' }]
      : [],
};

const replacements = new Map([
  ['$ref', 'part'],
  ['oneOf', 'onePart'],
  ['anyOf', 'anyPart'],
  ['enum', 'among'],
  ['uniqueItems', 'distinct'],
]);

function withOwnKeywords(schema: JsonSchema): JsonSchema {
  if (!isDict(schema)) return schema;
  const entries = Object.entries(mapSubschemas(schema, withOwnKeywords)).flatMap(
    ([name, rule]): [string, unknown][] => {
      if (name === 'format' && !Object.hasOwn(fullFormats, String(rule))) return [];
      return name === 'const' ? [['only', [rule]]] : [[replacements.get(name) ?? name, rule]];
    },
  );
  return Object.fromEntries(entries);
}

function readsEntityType(parts: Parts, index: number): boolean {
  const part = parts[index];
  if (pointAt(part, '#/properties/entityType') !== undefined) return true;
  return isDict(part) && typeof part.$ref === 'number' && readsEntityType(parts, part.$ref);
}

function regExp(pattern: string): { test: (text: string) => boolean; toString: () => string } {
  // Ajv tells patterns apart by their toString, and would use the first one for all.
  return { test: compilePattern(pattern, true).test, toString: () => pattern };
}

/** Each schema has an Ajv of its own, so nothing of one tenant's is within reach of another's. */
export function compileParts(parts: Parts): Validator {
  let exempt: readonly string[] = [];
  const counts = (failure: Failure): boolean => !exempt.includes(pointerOf(failure).split('/')[1] ?? '');

  function run(index: number, data: unknown, instancePath: string): Failure[] {
    const validate = compiled[index];
    if (!validate) throw new Error(`The schema has no part ${index}.`);
    if (validate(data, { instancePath } as DataContext)) return [];
    // "if" only repeats that its branch has failed.
    return (validate.errors ?? []).filter((failure) => failure.keyword !== 'if');
  }

  const choice =
    (onlyOne: boolean) =>
    (indexes: number[], data: unknown, instancePath: string): Failure[] => {
      const all = indexes.map((index) => run(index, data, instancePath));
      const atRoot = instancePath === '' && exempt.length > 0;
      const branches = atRoot ? all.map((failures) => failures.filter(counts)) : all;
      const passed = branches.filter((failures) => failures.length === 0).length;
      const untyped =
        isDict(data) &&
        !Object.hasOwn(data, 'entityType') &&
        indexes.every((index) => readsEntityType(parts, index));
      if (untyped && (passed === 0 || (passed > 1 && onlyOne))) {
        return [{ instancePath, keyword: 'required', params: { missingProperty: 'entityType' } }];
      }
      if (passed === 0) return failuresOfChoice(branches, instancePath);
      // Branches that differ only in what they ask of an exempt side are all met.
      if (passed === 1 || !onlyOne || atRoot) return [];
      const message = `fits ${passed} branches of a oneOf, and must fit exactly one`;
      return [{ instancePath, keyword: 'oneOf', params: {}, message }];
    };

  const checks = {
    ...comparisons,
    only: comparisons.among,
    part: run,
    onePart: choice(true),
    anyPart: choice(false),
  };
  const ajv = new Ajv({
    allErrors: true,
    ownProperties: true,
    strict: false,
    meta: false,
    validateSchema: false,
    logger: false,
    loopRequired: 20,
    multipleOfPrecision: 9,
    formats: fullFormats,
    keywords: Object.entries(checks).map(([name, check]) => keyword(name, check)),
    code: { optimize: false, regExp: Object.assign(regExp, { code: 'regExp' }) },
  });
  const compiled = parts.map((part) => ajv.compile(withOwnKeywords(part)));

  return (participants, exemptSides) => {
    exempt = exemptSides;
    return run(0, participants, '').filter(counts);
  };
}
