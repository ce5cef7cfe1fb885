import fc from 'fast-check';
import { parseYaml, writeYaml } from '../../../adapters/yaml.ts';
import { fromDocument, toDocument } from '../../../domain/configuration/document.ts';
import { kinds } from '../../../domain/configuration/kinds.ts';
import { assess, factsAbout } from '../../../domain/policy/assess.ts';
import { deduplicate } from '../../../domain/policy/deduplicate.ts';
import { evaluate, judge } from '../../../domain/policy/evaluate.ts';
import { select } from '../../../domain/policy/rulebook.ts';
import { prune } from '../../../domain/shapes/prune.ts';
import { datakeys, policyIn, value } from '../support/policy-arbitraries.ts';
import { check, someOf } from '../support/property.ts';
import { taskKinds } from '../support/task-kinds.ts';

const policies = fc.tuple(policyIn('Global'), policyIn('A'), policyIn('B'));
const data = someOf(datakeys, value);
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

function outcome(contents, given) {
  const subject: any = {
    entityType: 'Company',
    policies: contents.map((content) => ({ content })),
    data: {},
  };
  const { properties, inScope } = assess(subject, given);
  const [entries, facts] = [select(inScope, subject), factsAbout(subject, properties)];
  const inBrief = (judged) =>
    judged.map(({ placed, mandatory, readOnly }) => [placed.field.id, mandatory, readOnly]);
  return {
    properties,
    applying: inBrief(evaluate(entries, facts)),
    oneByOne: inBrief(
      deduplicate(entries.filter((each) => each.triggered(facts)).map((each) => judge(each, facts))),
    ),
    again: assess(subject, properties, properties).properties,
  };
}

test('evaluation does not depend on the order of requirements or of policies', () => {
  const reordered = policies.chain((contents) =>
    fc.tuple(
      fc.constant(contents),
      fc
        .tuple(
          ...contents.map((each) =>
            shuffled(each.requirements).map((requirements) => ({ ...each, requirements })),
          ),
        )
        .chain(shuffled),
    ),
  );
  check(
    fc.property(reordered, data, ([one, other], given) =>
      expect(outcome(other, given)).toEqual(outcome(one, given)),
    ),
  );
});

test('judging all requirements at once is judging each in turn, and settled values stay settled', () => {
  check(
    fc.property(policies, data, (contents, given) => {
      const { applying, oneByOne, properties, again } = outcome(contents, given);
      expect(applying).toEqual(oneByOne);
      expect(again).toEqual(properties);
    }),
  );
});

test('a policy that is exported and read back is the same policy', () => {
  const stored = (content) => prune(kinds.policy.schema as any, content);
  check(
    fc.property(policyIn('Global'), (policy: any) => {
      const [document] = parseYaml(
        writeYaml(toDocument('policy', policy, (_kind, id) => id, taskKinds)),
        'file',
      );
      const meaning = (content) =>
        JSON.parse(
          JSON.stringify(stored(content), (key, member) => (key === 'logicalOperation' ? undefined : member)),
        );
      const read = fromDocument('policy', document, taskKinds, policy);
      expect(meaning(read)).toEqual(meaning(policy));
      expect(toDocument('policy', read, (_kind, id) => id, taskKinds)).toEqual(
        toDocument('policy', policy, (_kind, id) => id, taskKinds),
      );
    }),
  );
});
