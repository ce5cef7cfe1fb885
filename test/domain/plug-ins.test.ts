import { taskTypes } from '../../domain/journeys/schema.ts';
import { serviceNames } from '../../domain/journeys/services.ts';
import { compose, runHooks } from '../../services/plug-ins.ts';

const each = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, {}]));
const whole: any = { name: 'whole', taskKinds: each(taskTypes), serviceTasks: each(serviceNames) };
const job = (step: string) => ({ name: 'more', jobs: [{ job: {}, steps: { [step]() {} } }] });

test.each([
  [[{ ...whole, serviceTasks: each(serviceNames.slice(1)) }], `No area plugs in ${serviceNames[0]}.`],
  [
    [whole, { name: 'more', taskKinds: { ManualTask: {} } }],
    /Several areas plug in ManualTask: .*whole.*more/,
  ],
  [[whole, job('sendPage'), job('sendPage')], 'Two steps are named sendPage.'],
  [[whole, job('completeTask')], 'Two steps are named completeTask.'],
])('areas that do not fit together are refused: %#', (areas, cause) => {
  expect(() => compose(areas)).toThrow(cause);
});

test('hooks run in the order of the areas, and a refusal stops the rest', async () => {
  const ran: string[] = [];
  const area = (name: string) => ({
    name,
    hooks: {
      async onListChanged() {
        await new Promise(setImmediate);
        if (ran.push(name) === 2) throw new Error('Refused.');
      },
    },
  });
  const plugIns = compose([area('first'), whole, area('second'), area('third')]);
  await expect(runHooks('onListChanged', { plugIns } as any)).rejects.toThrow('Refused.');
  expect(ran).toEqual(['first', 'second']);
});
