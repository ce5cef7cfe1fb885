import { createHash } from 'node:crypto';
import { manual, publish, service, stage } from '../cases.ts';
import { newClient, newTenant, type Client } from '../client.ts';
import { sql } from '../sql.ts';
import { compare } from './compare.ts';
import { requestRun } from './operations/batches.ts';
import { LISTED, type Run } from './operations/common.ts';
import { upload } from './operations/lists.ts';
import { createClient, createParty, importClient } from './operations/records.ts';
import { addTie, importTie } from './operations/ties.ts';
import { operations } from './operations/weighted.ts';
import type { List } from './world.ts';

/** The same seed gives the same choices. */
function pickerOf(seed: number): Run['pick'] {
  let count = 0;
  return (choices) =>
    choices[createHash('sha256').update(`${seed} ${count++}`).digest().readUInt32BE() % choices.length]!;
}

async function publishJourneys(api: Client) {
  const checks = [
    manual('Prepare'),
    service('initiateScreening', { name: 'Screen' }),
    manual('Approve', { taskType: 'ReviewAndApprovalTask' }),
    service('verifyRelatedParties'),
    service('verifyEntity'),
  ];
  const exit = [service('offboardEntity'), service('disableOngoingScreening')];
  for (const [kind, tasks] of Object.entries({ Onboarding: checks, Maintenance: checks, Offboarding: exit }))
    await publish(api, 'journeySchema', {
      name: `Model ${kind}`,
      type: `Model ${kind}`,
      stages: [stage('Only', tasks)],
    });
}

function listOf(name: string, category: string, ...places: number[]): List {
  const entries = places.map(
    (at) => [`${at + 1}`, { ...LISTED[at]!, alias: 'Unrelated Alpha', remarks: 'Note I' }] as const,
  );
  return { name, category, loaded: false, entries: new Map(entries) };
}

/** Takes at least this many random steps in a new tenant, and compares it with the oracle after each. */
export async function runModel(seed: number, steps: number): Promise<void> {
  const api = await newTenant();
  const log: string[] = [];
  const run: Run = {
    ...{ api, reviewer: await newClient(api), pick: pickerOf(seed), searches: new Map() },
    ...{
      entities: [],
      ties: [],
      journeys: [],
      sets: [],
      defaultSet: { lists: [] },
      hits: [],
      copies: [],
      owed: [],
    },
    lists: [listOf('sanctions', 'Sanctions', 0, 1), listOf('peps', 'PEP', 1, 3)],
    async step(description, action) {
      log.push(`${log.length + 1}. ${description}`);
      await action();
      for (const alert of await compare(run)) log[log.length - 1] += `\n      ${alert}`;
    },
  };
  await publishJourneys(api);
  for (const list of run.lists) await upload(run, list);
  try {
    for (const operation of [importClient, createClient, createParty, importTie, addTie, addTie])
      await operation(run);
    while (log.length < steps) await run.pick(operations)(run);
    await requestRun(run);
    const sweeps = await sql('select missed::integer from screening_sweeps where tenant_id = $1', [
      api.connection.tenantId,
    ]);
    expect(sweeps).toEqual([{ missed: 0 }]);
  } catch (cause) {
    const again = `MODEL_SEED=${seed} MODEL_RUNS=1 MODEL_STEPS=${steps}`;
    throw new Error(`${log.join('\n')}\n\nThe last step failed. Repeat it with ${again}.`, { cause });
  }
}
