import { setTimeout as pause } from 'node:timers/promises';
import { typesOfSubscription } from '../../build/domain/notifications/subscription.js';

const rowsOf = async (db, text, values) => (await db.query(text, values)).rows;

/** Each check gives what is wrong, and `seen` for how much it looked at. */
const checks = {
  async 'every acknowledged command took effect exactly once'({ db, ledger }) {
    const wrong = await rowsOf(
      db,
      `select c.type, count(v.id) from jsonb_to_recordset($1) c (key text, type text, "resourceId" uuid)
       left join events v on v.correlation_id = c.key and v.type = c.type and v.actor_kind = 'client'
         and v.resource_id = coalesce(c."resourceId", v.resource_id) and v.details ->> 'cause' is null
       group by c.key, c.type having count(v.id) <> 1`,
      [JSON.stringify(ledger)],
    );
    return { seen: ledger.length, wrong: wrong.map(({ type, count }) => `${type} happened ${count} times`) };
  },

  async 'every onboarding finished, and verified its client once'({ db, count, failures, monitored }) {
    const clients = await rowsOf(
      db,
      `select e.id, e.version, array_agg(j.status) as statuses,
              (select count(*)::int from screening_batches b where b.client_id = e.id and b.status = 'Closed') as batches,
              (select count(*)::int from (select from events v where v.entity_id = e.id and v.type = 'journey:taskcompleted'
                                          group by resource_id having count(*) > 1) twice) as twice
       from entities e left join journeys j on j.entity_id = e.id
       where e.role is distinct from 'Related Party' and e.id <> all($1) group by e.id`,
      [monitored.map(({ id }) => id)],
    );
    const unlike = clients.filter(
      ({ version, statuses, batches, twice }) => `${[version, statuses, batches, twice]}` !== '1,Done,1,0',
    );
    const miscounted = clients.length === count ? [] : [`there are ${clients.length} clients, not ${count}`];
    return {
      seen: clients.length,
      wrong: [...miscounted, ...failures, ...unlike.map((each) => JSON.stringify(each))],
    };
  },

  async 'every attempt of one call had one key, and each call was answered once'({ db, count, service }) {
    const calls = await rowsOf(
      db,
      `select c.id, c.task_id, c.status,
              (select count(*)::int from events where resource_id = c.id and type = 'call:answered') as answers
       from service_calls c`,
    );
    const wrong = calls.flatMap(({ id, task_id: taskId, status, answers }) => {
      const keys = service.keysByTask.get(taskId) ?? [];
      const isRight =
        keys.length > 1 && keys.every((key) => key === id) && status === 'Answered' && answers === 1;
      return isRight ? [] : JSON.stringify({ id, status, answers, keys });
    });
    if (calls.length !== 2 * count) wrong.push(`there are ${calls.length} calls, not ${2 * count}`);
    for (const status of await Promise.all(service.callbacks))
      if (status !== 202) wrong.push(`a callback gave ${status}`);
    return { seen: [...service.keysByTask.values()].flat().length, wrong };
  },

  async 'each client that a change affects has exactly one alert, and no other has any'({ db, monitored }) {
    const clients = await rowsOf(
      db,
      `select c.id, c.alerts as expected,
              (select count(*)::int from journeys where entity_id = c.id) as journeys,
              (select count(*)::int from screening_batches where client_id = c.id) as batches,
              (select count(*)::int from screening_batches b join screening_matches m on m.batch_id = b.id where b.client_id = c.id) as matches
       from jsonb_to_recordset($1) c (id uuid, alerts integer)`,
      [JSON.stringify(monitored)],
    );
    const unlike = clients.filter(
      (each) => new Set([each.expected, each.journeys, each.batches, each.matches]).size > 1,
    );
    return { seen: clients.length, wrong: unlike.map((each) => JSON.stringify(each)) };
  },

  async 'every party is covered by screening'({ db }) {
    const parties = await rowsOf(db, 'select * from screening_coverage((select id from tenants))');
    return {
      seen: parties.length,
      wrong: parties.flatMap((each) => (each.reason ? JSON.stringify(each) : [])),
    };
  },

  async 'every event reached the webhook, in order'({ db, received, subscribedAt }) {
    const expected = await rowsOf(
      db,
      `select v.id, v.type from events v left join audit_links l on l.event_id = v.id
       where v.sequence > $1 and v.type = any($2) order by l.position`,
      [subscribedAt, typesOfSubscription(['*'])],
    );
    // Delivery is at least once, so a repeat is no fault.
    const arrived = [...new Set(received)];
    const at = expected.findIndex(({ id }, index) => arrived[index] !== id);
    const wrong = at < 0 ? [] : [`number ${at + 1}, ${expected[at].type}, is missing or out of place`];
    if (arrived.length > expected.length) wrong.push('more arrived than happened');
    return { seen: expected.length, wrong };
  },

  async 'the audit chain verifies'({ db, command }) {
    const [{ count }] = await rowsOf(db, 'select count(*)::int from audit_links');
    const { code, output } = await command('audit', 'verify');
    return { seen: count, wrong: code === 0 ? [] : [output.trim() || 'see anteroom.log'] };
  },

  async 'PostgreSQL and Temporal agree'({ db, temporal }) {
    const [journeys, calls, batches] = [
      await rowsOf(db, 'select id, status from journeys'),
      await rowsOf(db, 'select id from service_calls'),
      await rowsOf(db, `select id from screening_batches where type = 'On Demand Screening'`),
    ];
    const wrong = (await rowsOf(db, 'select workflow_id from wakeups')).map(
      (row) => `${row.workflow_id} was never woken`,
    );
    const expected = [
      ...journeys.map(({ id, status }) => [
        `journey/${id}`,
        status === 'In Progress' ? 'RUNNING' : `${status}:`,
      ]),
      ...calls.map(({ id }) => [`serviceCall/${id}`, 'Answered Fine']),
      ...batches.map(({ id }) => [`screeningBatch/${id}`, 'builtin:']),
    ];
    for (const [workflowId, start] of expected) {
      const workflow = temporal.workflow.getHandle(workflowId);
      const { status } = await workflow.describe().catch(() => ({ status: { name: 'missing' } }));
      const result = status.name === 'COMPLETED' ? await workflow.result() : status.name;
      if (!result.startsWith(start)) wrong.push(`${workflowId} is "${result}"`);
    }
    return { seen: expected.length, wrong };
  },
};

/** Waits until the outbox, monitoring, the audit chain and the webhook have caught up, but no longer than `until`. */
export async function settle({ db, temporal }, until) {
  const backlog = `select (select count(*) from wakeups) + (select count(*) from unchained_events)
    + (select count(*) from screening_changes) + (select count(*) from screening_alert_queue) as rows`;
  const running = `ExecutionStatus = 'Running' AND (
    WorkflowType IN ('screenBatch', 'runOngoingScreening', 'webhookDelivery', 'serviceCall')
    OR WorkflowType = 'journey' AND JourneyType != 'Ongoing Screening')`;
  const isQuiet = async () =>
    (await rowsOf(db, backlog))[0].rows === '0' && (await temporal.workflow.count(running)).count === 0;
  for (let quiet = 0; quiet < 3 && Date.now() < until; await pause(500))
    quiet = (await isQuiet().catch(() => false)) ? quiet + 1 : 0;
}

/** Prints each check, and says whether all held. One that had nothing to look at has not. */
export async function checkAll(run) {
  let held = true;
  for (const [name, check] of Object.entries(checks)) {
    const { seen, wrong } = await check(run);
    const holds = wrong.length === 0 && seen > 0;
    console.log(`${holds ? 'ok    ' : 'BROKEN'} ${name} (${seen.toLocaleString('en')})`);
    for (const each of wrong.slice(0, 3)) console.log(`         ${each}`);
    if (wrong.length > 3) console.log(`         and ${wrong.length - 3} more`);
    held &&= holds;
  }
  return held;
}
