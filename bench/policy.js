// Evaluates a large policy beside json-rules-engine, and again at ten times the size.
import { deepStrictEqual } from 'node:assert';
import { Engine } from 'json-rules-engine';
import { factsOf } from '../build/domain/conditions/facts.js';
import { evaluate } from '../build/domain/policy/evaluate.js';
import { select } from '../build/domain/policy/rulebook.js';
import { check, race, seeded } from './support.js';

const FIELDS = 40;
const random = seeded(1);
const choice = () => `choice ${random(6)}`;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function test() {
  if (random(4) === 0) {
    const operation = ['greaterThan', 'lessThan'][random(2)];
    return {
      fieldName: `amount${random(FIELDS)}`,
      operation,
      value: [String(random(1000))],
      valueType: 'number',
    };
  }
  const operation = ['equal', 'notEqual'][random(2)];
  return {
    fieldName: `field${random(FIELDS)}`,
    operation,
    value: many(1 + random(3), choice),
    valueType: 'select',
  };
}

function policyOf(size) {
  const requirements = many(size, (index) => ({
    id: `r${index}`,
    name: `Requirement ${index}`,
    datakey: `key${index}`,
    type: 'Data',
    entityType: 'Company',
    order: index,
    rules: index % 3 === 0 ? { mandatory: [{}] } : undefined,
    conditions: [
      { logicalOperation: 'AND', operands: [test(), { logicalOperation: 'OR', operands: [test(), test()] }] },
    ],
  }));
  // As a policy comes from the database.
  return JSON.parse(
    JSON.stringify({ id: `v${size}`, content: { name: 'Large', jurisdiction: 'Global', requirements } }),
  );
}

function translate({ logicalOperation, operands, fieldName: fact, operation, value, valueType }) {
  if (operands) return { [logicalOperation === 'OR' ? 'any' : 'all']: operands.map(translate) };
  if (valueType === 'number') return { fact, operator: operation, value: Number(value[0]) };
  return { fact, operator: operation === 'equal' ? 'in' : 'notIn', value };
}

const clients = many(8, () =>
  Object.fromEntries([
    ...many(FIELDS, (n) => [`field${n}`, choice()]),
    ...many(FIELDS, (n) => [`amount${n}`, String(random(1000))]),
  ]),
);
const [small, large] = [policyOf(2_000), policyOf(20_000)];
const engine = new Engine(
  small.content.requirements.map(({ id, conditions }) => ({
    conditions: translate(conditions[0]),
    event: { type: id },
  })),
);

const ours = (policy, n) =>
  evaluate(
    select([policy], { types: ['Data'], entityType: 'Company' }),
    factsOf('Company', clients[n % clients.length]),
  );
const theirs = (n) => engine.run(clients[n % clients.length]);

let applying = 0;
for (const n of clients.keys()) {
  const ids = ours(small, n).map(({ placed }) => placed.field.id);
  deepStrictEqual(ids.sort(), (await theirs(n)).events.map(({ type }) => type).sort());
  applying += ids.length / clients.length;
}
console.log(
  `The same answers for ${clients.length} clients; on average ${Math.round(applying)} of 2,000 requirements apply.`,
);

const ms = await race({ small: (n) => ours(small, n), large: (n) => ours(large, n), theirs });
console.log(
  `2,000 requirements: ${ms.small.toFixed(3)} ms; json-rules-engine: ${ms.theirs.toFixed(1)} ms; 20,000: ${ms.large.toFixed(3)} ms`,
);
check(
  ms.theirs / ms.small >= 100,
  `${Math.round(ms.theirs / ms.small)} times as fast as json-rules-engine (at least 100)`,
);
check(
  ms.large / ms.small <= 12,
  `ten times the requirements take ${(ms.large / ms.small).toFixed(1)} times as long (at most 12)`,
);
