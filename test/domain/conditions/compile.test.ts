import { compileConditions } from '../../../domain/conditions/compile.ts';
import { dataSources, entityTypeIn, factsOf } from '../../../domain/conditions/facts.ts';
import { and, group, is, ofRows, or } from '../support/conditions.ts';
import { awkwardKeys } from '../support/property.ts';

const holds = (operand, facts) =>
  compileConditions([and(operand)])({ properties: {}, sources: {}, ...facts });

describe('roots and groups', () => {
  const [yes, no] = [is('a', 'isNotDefined'), is('a', 'isDefined')];

  test.each([
    ['absent roots', undefined, true],
    ['no roots', [], true],
    ['a root with no operands', [or()], true],
    ['several roots, of which one holds', [and(no), and(yes)], true],
    ['several roots, of which none holds', [and(no), and(no)], false],
    ['AND of all that hold', [and(yes, yes)], true],
    ['AND of one that fails', [and(yes, no)], false],
    ['OR of one that holds', [or(no, yes)], true],
    ['OR of none that holds', [or(no, no)], false],
    ['no logicalOperation, which is AND', [{ operands: [yes, no] }], false],
    ['OR inside AND', [and(yes, or(no, and(yes, yes)))], true],
    ['AND inside OR', [or(no, and(yes, or(no, no)))], false],
    ['a group with a stray operator', [and({ ...or(no, yes), fieldName: '', operation: 'equal' })], true],
  ])('%s', (_name, roots, expected) => {
    expect(compileConditions(roots)(factsOf('Company', {}))).toBe(expected);
  });

  test('the same conditions are compiled once', () => {
    const roots = [and(yes, no)];
    expect(compileConditions(roots)).toBe(compileConditions(roots));
  });
});

describe('data sources', () => {
  const names = ['entityData', 'currentDataGroupItem', ...dataSources];
  const facts = {
    properties: { origin: 'entityData' },
    row: { origin: 'currentDataGroupItem' },
    sources: Object.fromEntries(dataSources.map((name) => [name, { origin: name }])),
  };

  test.each([
    [undefined, 'entityData'],
    ['', 'entityData'],
    ['EVENTINGRESS', 'eventIngress'],
    ['entityData', 'entityData'],
    ['entityDataMetadata', 'entityDataMetadata'],
    ['eventIngress', 'eventIngress'],
    ['changedFields', 'changedFields'],
    ['currentJourneys', 'currentJourneys'],
    ['entityAssociation', 'entityAssociation'],
    ['relatedProducts', 'relatedProducts'],
    ['currentDataGroupItem', 'currentDataGroupItem'],
  ])('%j reads %s, and is missing without it', (dataSource, origin) => {
    expect(names.filter((name) => holds(is('origin', 'equal', name, { dataSource }), facts))).toEqual([
      origin,
    ]);
    expect(holds(is('origin', 'isNotDefined', [], { dataSource }), {})).toBe(true);
  });

  test.each(['', 'entityDataMetadata'])(
    'the entity type is in %j, and no property can fake it',
    (dataSource) => {
      const company = factsOf('Company', { entityType: 'Individual' });
      expect(holds(is('entityType', 'equal', 'Company', { dataSource }), company)).toBe(true);
      expect(entityTypeIn(company)).toBe('Company');
    },
  );

  test('with no type given, the data may name it', () => {
    expect(entityTypeIn(factsOf(undefined, { entityType: 'Other' }))).toBe('Other');
    expect(entityTypeIn(factsOf(undefined, {}))).toBeUndefined();
  });
});

describe('inside a test of rows', () => {
  const addresses = group({ city: 'Cork', use: 'Postal' }, { city: 'Oslo', use: 'Registered' });
  const facts = factsOf('Company', { addresses, city: 'Lima' });
  const any = (...operands) => ofRows('addresses', 'any', ...operands);
  const city = (name, dataSource) => is('city', 'equal', name, { dataSource });

  test.each([
    ['one row passes every operand', any(city('Cork'), is('use', 'equal', 'Postal')), true],
    ['two rows do not add up', any(city('Cork'), is('use', 'equal', 'Registered')), false],
    ['operands may be alternatives', { ...any(), ...or(city('Rome'), city('Oslo')) }, true],
    ['a bare field is the row’s', any(city('Lima')), false],
    ['the entity can be named', any(city('Cork'), city('Lima', 'entityData')), true],
    [
      'once the row is named, a bare field is the entity’s',
      any(city('Cork', 'currentDataGroupItem'), city('Lima')),
      true,
    ],
  ])('%s', (_name, operand, expected) => {
    expect(holds(operand, facts)).toBe(expected);
  });
});

describe.each(awkwardKeys)('the datakey %s', (key) => {
  const inSource = is(key, 'isDefined', [], { dataSource: 'eventIngress' });
  const operands = [is(key, 'isDefined'), inSource, ofRows('list', 'any', is(key, 'isDefined'))];
  const factsWith = (data) => factsOf('Company', { ...data, list: group(data) }, { eventIngress: data });

  test('is missing until it is set', () => {
    expect(operands.filter((operand) => holds(operand, factsWith({ other: 'x' })))).toEqual([]);
    expect(operands.filter((operand) => holds(operand, factsWith({ [key]: 'x' })))).toEqual(operands);
  });
});
