// Onboards companies and changes lists and owners on two APIs and two workers, kills processes at random, and checks what is left.
import { once, setMaxListeners } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { seeded } from '../../bench/support.js';
import { withCluster } from '../lib/cluster.js';
import { runScript } from '../lib/script.js';
import { carefulCaller } from './caller.js';
import { startLedger } from './calls.js';
import { checkAll, settle } from './checks.js';
import { changeListsAndOwners } from './monitoring.js';
import { LISTED, onboard } from './onboard.js';

const AT_ONCE = 16;
const COMMANDS_EACH = 10;
const KINDS = ['api', 'worker', 'temporal', 'postgres'];

/** Each takes one guarantee away inside the database, to show that the checks notice. */
const sabotage = {
  keys: `
    create function forget() returns trigger language plpgsql as
      'begin delete from command_results where id = new.id; return null; end';
    create trigger forget after update on command_results for each row execute function forget()`,
  calls: `
    create function rekey() returns trigger language plpgsql as $$
      declare fresh uuid := gen_random_uuid();
      begin
        update service_calls set id = fresh where id = new.id;
        insert into wakeups (workflow_id, revision, due_at, start) values ('serviceCall/' || fresh, 0, now(),
          jsonb_build_object('type', 'serviceCall', 'summary', '', 'searchAttributes', '{}'::jsonb,
                             'input', jsonb_build_object('tenantId', new.tenant_id, 'id', fresh)));
        return null;
      end $$;
    create trigger rekey after update on service_calls for each row
      when (old.attempts = '[]' and new.attempts <> '[]') execute function rekey()`,
  events: `update webhooks set event_types = '{journey:taskcompleted}'`,
  alerts: `
    create function forget() returns trigger language plpgsql as 'begin return null; end';
    create trigger forget before insert on screening_alert_queue for each row execute function forget()`,
};

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const { values } = parseArgs({
    options: { onboardings: text('500'), kills: text('24'), seed: text('1'), break: { type: 'string' } },
  });
  const whole = (name, least, most) => {
    const number = Number(values[name]);
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw new Error(`--${name} must be a whole number from ${least} to ${most}.`);
  };
  if (values.break !== undefined && !Object.hasOwn(sabotage, values.break))
    throw new Error(`--break must be one of: ${Object.keys(sabotage).join(', ')}.`);
  return {
    count: whole('onboardings', 1, 5_000),
    kills: whole('kills', 0, 500),
    seed: whole('seed', 1, 2 ** 30),
    broken: values.break,
  };
}

/** What to kill, and after how many acknowledged commands. Each run of four has every kind once. */
function planKills({ count, kills, seed }) {
  const below = seeded(seed);
  let left = [];
  return Array.from({ length: kills }, () => 1 + below(Math.ceil(count * COMMANDS_EACH * 0.9)))
    .sort((a, b) => a - b)
    .map((after) => {
      if (left.length === 0) left = [...KINDS];
      return { after, kind: left.splice(below(left.length), 1)[0], which: below(2), delayMs: below(200) };
    });
}

async function kill(plan, parts, progress, signal) {
  const killed = Object.fromEntries(KINDS.map((kind) => [kind, 0]));
  for (const { after, kind, which, delayMs } of plan) {
    while (progress.acknowledged() < after && !progress.over) await pause(20, undefined, { signal });
    await pause(delayMs);
    // One that is still down from its last kill is killed when it is back.
    while (!(await parts[kind][which % parts[kind].length].kill())) await pause(200, undefined, { signal });
    killed[kind]++;
  }
  return killed;
}

async function subscribe({ api, db }, url) {
  await api('POST', '/api/v1/screening/lists/fictional', Buffer.from(`id,name\n0,${LISTED}`));
  await api('PUT', '/api/v1/settings', { webhookRetrySeconds: 1 });
  await api('POST', '/webhooks/v1/webhooks', { url, secret: 'fictional', enabled: true, eventTypes: ['*'] });
  return (await db.query('select max(sequence) from events')).rows[0].max;
}

async function run(options, cluster, receiver) {
  const { count, seed, broken } = options;
  const [started, patienceMs] = [Date.now(), 300_000 + count * 4_000 + options.kills * 20_000];
  const signal = AbortSignal.timeout(patienceMs);
  setMaxListeners(0, signal);
  const subscribedAt = await subscribe(cluster, receiver.url);
  if (broken) await cluster.db.query(sabotage[broken]);

  const urls = cluster.parts.api.map(({ url }) => url);
  // With forgotten keys every command is repeated, so that the harm does not depend on chance.
  const repeatOneIn = broken === 'keys' ? 1 : 10;
  const caller = carefulCaller({
    access: cluster.access,
    urls,
    below: seeded(seed + 1),
    signal,
    repeatOneIn,
  });
  const service = await startLedger(cluster, caller);
  const progress = { acknowledged: () => caller.ledger.length, over: false, begun: 0 };
  const failures = [];
  const work = async () => {
    while (progress.begun < count)
      await onboard(caller, ++progress.begun, signal).catch(({ message }) => failures.push(message));
  };
  const changing = changeListsAndOwners(caller, { count, progress, signal }).catch(({ message }) => {
    failures.push(message);
    return [];
  });
  const [killed, monitored] = await Promise.all([
    kill(planKills(options), cluster.parts, progress, signal),
    changing,
    Promise.all([changing, ...Array.from({ length: AT_ONCE }, work)]).then(() => (progress.over = true)),
  ]);
  await settle(cluster, failures.length > 0 ? Date.now() + 10_000 : started + patienceMs);

  const kills = Object.entries(killed).map(([kind, times]) => `${kind} ${times}`);
  const { resent, repeated } = caller.counts;
  console.log(
    `${count} onboardings in ${Math.round((Date.now() - started) / 1_000)} s, seed ${seed}. Killed: ${kills.join(', ')}.`,
  );
  console.log(
    `${resent} requests were sent again after no answer, and ${repeated} commands repeated on purpose.`,
  );
  return checkAll({
    ...cluster,
    ...{ count, failures, subscribedAt, monitored, service },
    ledger: caller.ledger,
    received: receiver.received,
  });
}

runScript(async () => {
  const options = readOptions();
  const received = [];
  const server = createServer((req, res) =>
    json(req).then(
      ({ id }) => received.push(id) && res.end(),
      () => res.destroy(),
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = { received, url: `http://127.0.0.1:${server.address().port}` };
  const settings = { ANTEROOM_LOG_LEVEL: 'warn' };
  await withCluster({ apis: 2, workers: 2, settings }, async (cluster) => {
    if (await run(options, cluster, receiver)) return;
    if (!options.broken) throw new Error('A guarantee was broken.');
    process.exitCode = 1;
  }).finally(() => server.close().closeAllConnections());
});
