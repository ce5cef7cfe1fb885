import { checkFinishable, checkSchema } from '../../../domain/journeys/check-schema.ts';
import { and, is } from '../support/conditions.ts';
import { process, schemaOf, stage, stageOf, task } from '../support/journeys.ts';
import { messagesOf } from '../support/refusals.ts';
import { taskKinds } from '../support/task-kinds.ts';

const after = (id, ...completeAfter) => task(id, { completeAfter });
const service = (serviceName) => task('a', { taskType: 'ServiceTask', serviceName });

describe('checkSchema', () => {
  test('lets a draft be unfinished', () => {
    expect(checkSchema(schemaOf())).toEqual([]);
    expect(checkSchema(schemaOf(stage('S', [after('a', 'later')])))).toEqual([]);
  });

  test('refuses an id used twice, also on different levels', () => {
    expect(messagesOf(checkSchema(schemaOf(stage('S', [task('S')]))))).toEqual([
      'stages: two steps have the id "S".',
    ]);
  });

  test('checks the conditions of the schema and of every step', () => {
    const bad = { conditions: [and(is('x', 'equal'))] };
    const schema = { ...schemaOf(stageOf('S', [process('P', [task('a', bad)], bad)], bad)), ...bad };
    expect(checkSchema(schema).map(({ field }) => field)).toEqual(
      ['', 'stage "S" ', 'process "P" ', 'task "a" '].map((place) => `${place}conditions[0].operands[0]`),
    );
  });

  test('allows 1,000 steps and no more', () => {
    const tasks = (s) => Array.from({ length: 98 }, (_, t) => task(`${s}.${t}`));
    const stages = Array.from({ length: 10 }, (_, s) => stage(`${s}`, tasks(s)));
    expect(checkSchema(schemaOf(...stages))).toEqual([]);
    expect(checkSchema(schemaOf(...stages, stageOf('more', [])))).toMatchObject([{ code: 'TOO_LARGE' }]);
  });
});

describe('checkFinishable', () => {
  test.each([
    ['a wait for an earlier task', [stage('S', [task('a'), after('b', 'a')])]],
    [
      'a wait for a later stage that runs in parallel',
      [stage('S', [after('a', 'b')], { inParallelWithStages: ['T'] }), stage('T', [task('b')])],
    ],
    ['a known service', [stage('S', [service('verifyEntity')])]],
  ])('accepts %s', (_name, stages) => {
    expect(checkFinishable(schemaOf(...stages), taskKinds)).toEqual([]);
  });

  test.each([
    ['a journey needs a task.', stage('S', [])],
    [
      'task "a": waits for "constructor", which is not in this schema.',
      stage('S', [after('a', 'constructor')]),
    ],
    [
      'stage "S": runs in parallel with "a", which is not a stage',
      stage('S', [task('a')], { inParallelWithStages: ['a'] }),
    ],
    ['unknown service "verifyEntty". Did you mean "verifyEntity"?', stage('S', [service('verifyEntty')])],
    ['unknown service "". The services are "verifyEntity"', stage('S', [service()])],
    [
      'asks for Document requirements',
      stage('S', [task('a', { taskType: 'PolicyTask', policyRequirementType: 'Document' })]),
    ],
  ])('says: %s', (message, only) => {
    expect(messagesOf(checkFinishable(schemaOf(only), taskKinds))).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test.each([
    ['task "a" waits for task "a"', [stage('S', [after('a', 'a')])]],
    ['task "a" waits for task "b" waits for task "a"', [stage('S', [after('a', 'b'), task('b')])]],
    ['task "a" waits for stage "S"', [stage('S', [after('a', 'S')])]],
    [
      'task "a" waits for task "b" waits for stage "S"',
      [stage('S', [after('a', 'b')]), stage('T', [task('b')])],
    ],
  ])('finds the cycle in which %s', (cycle, stages) => {
    expect(checkFinishable(schemaOf(...stages), taskKinds)).toMatchObject([
      { code: 'CYCLE', message: expect.stringContaining(cycle) },
    ]);
  });
});
