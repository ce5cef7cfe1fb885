// Reassessing 10,000 and 100,000 clients after a new policy, each book in an installation of its own.
import { setTimeout as pause } from 'node:timers/promises';
import { draftPolicy } from '../scripts/lib/report-cases.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { book, importBook, SMALL_HEAP } from './imported-book.js';
import { until } from './monitored.js';
import { launchCompany, publishJourney, UPDATES } from './short-journey.js';
import { check, peakDuring, timed } from './support.js';

/**
 * An import brings flat records. This gives each a completed onboarding, a review and a certificate, and gives
 * every second one an owner with a passport.
 */
const FILL_FILES = `
  create temporary table filled as
    select id, tenant_id, access_layers, gen_random_uuid() as journey_id, gen_random_uuid() as draft_id,
      case when row_number() over () % 2 = 0 then gen_random_uuid() end as owner_id
    from entities;
  insert into entity_drafts (id, entity_id, base_version, status, version, properties, policies, data_groups, access_layers, created_at)
    select draft_id, id, 0, 'Verified', 1, '{}', '[]', '{}', access_layers, now() from filled;
  insert into journeys (id, tenant_id, entity_id, draft_id, schema_version_id, launch_id, type, status, revision, access_layers,
      jurisdictions, started_at, ended_at)
    select journey_id, tenant_id, id, draft_id, (select id from configuration_versions where kind = 'journeySchema' limit 1),
      journey_id, 'Client Onboarding', 'Done', 1, access_layers, '{}', now(), now() from filled;
  insert into reviews (id, tenant_id, entity_id, rule_id, journey_type, counted_from, due_at, launch_at)
    select gen_random_uuid(), tenant_id, id, id, 'Periodic Review', now(), now() + interval '300 days', now() + interval '270 days' from filled;
  insert into entities (id, tenant_id, type, role, version, properties, policies, access_layers, created_at)
    select owner_id, tenant_id, 'Individual', 'Related Party', 0,
      jsonb_build_object('firstName', 'Owner', 'lastName', md5(id::text), 'dateOfBirth', '1970-01-01'), '[]', access_layers, now()
    from filled where owner_id is not null;
  insert into associations (id, tenant_id, source_id, target_id, type, ownership, indirect, properties, version)
    select gen_random_uuid(), tenant_id, owner_id, id, 'Shareholder', 100, false, '{}', 1 from filled where owner_id is not null;
  insert into documents (id, tenant_id, entity_id, file_name, document_type, signed, datakeys, restricted_by, access_layers,
      expires_at, file, version, changed_at, handled_by, created_at)
    select gen_random_uuid(), tenant_id, holder, 'scan.pdf', type, false, array[datakey], array[datakey], access_layers,
      now() + interval '900 days', jsonb_build_object('id', gen_random_uuid()), 1, now(), '{}', now()
    from filled, lateral (values (id, 'Registry Extract', 'proofOfIncorporation'), (owner_id, 'Passport', 'photoIdentification'))
      held (holder, type, datakey)
    where holder is not null`;

// The pass rests between its pages, so a median would hide the commands that it slows.
const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

/** Publishes a policy that gives every client one more gap. */
async function requireDocument(dev, documentDataKey) {
  const requirement = { type: 'Document', entityType: 'Company', name: documentDataKey, isMandatory: true };
  const setId = await draftPolicy(dev, [{ ...requirement, documentDataKey }]);
  const version = `/policycommand/api/requirement-set/${setId}/version/1`;
  await dev.api('PUT', `${version}/submit-for-approval`);
  await dev.api('PUT', `${version}/sign`, { decision: 'Approve' });
}

/** Until the workflow has ended, which costs the pass nothing to watch. */
async function reassess({ api, temporal, access }) {
  await api('POST', '/api/v1/standing/reassess');
  await temporal.workflow.getHandle(`reassessBook/${access.tenantId}`).result();
}

/** The times of completing tasks, one after another, for as long as `goOn` says. */
async function commandTimes({ api }, goOn) {
  const times = [];
  while (goOn(times)) {
    const journey = await launchCompany(api, times.length);
    for (let at = 0; at < UPDATES - 1; at++) times.push(await timed(() => journey.complete(at)));
  }
  return times;
}

async function commandsDuringPass(dev) {
  await publishJourney(dev.api);
  const usual = () => commandTimes(dev, (times) => times.length < 200);
  await usual();
  const before = await usual();
  await requireDocument(dev, 'secondPermit');
  let running = true;
  const [during] = await Promise.all([
    commandTimes(dev, (times) => running && times.length < 1_000),
    reassess(dev).finally(() => (running = false)),
  ]);
  await until(async () => (await dev.db.query('select from unchained_events limit 1')).rowCount === 0, 500);
  return { usual: mean([...before, ...(await usual())]), during: mean(during), count: during.length };
}

async function measure(rows, withCommands = false) {
  let measured;
  await withThrowawayDev(async (dev) => {
    const { api, db, pid, temporal } = dev;
    // Nothing else may take time from the import, or do the pass's work early.
    for await (const { scheduleId } of temporal.schedule.list())
      await temporal.schedule.getHandle(scheduleId).pause();
    await importBook(api, book(2_000, 'W'));
    const imported = await importBook(api, book(rows, 'R'));
    await db.query(FILL_FILES);
    // The first pass reaches every client anyway.
    await db.query('truncate standing_changes; analyze');
    await reassess(dev);
    await until(async () => (await db.query('select from unchained_events limit 1')).rowCount === 0, 500);
    await db.query('vacuum analyze');
    await pause(3_000);

    await requireDocument(dev, 'permit');
    const { peak, result: ms } = await peakDuring(pid, () => timed(() => reassess(dev)), 250);
    const { rows: counts } = await db.query(
      `select count(*)::int from standings where gaps @> '[{"datakey": "permit"}]'`,
    );
    const clients = (rows + 2_000) * 0.99;
    // The clients of the warm-up are reassessed too, and are taken out here.
    const seconds = (ms / 1_000) * (rows / (rows + 2_000));
    check(
      counts[0].count === clients,
      `${rows} clients are imported in ${imported.seconds.toFixed(1)} s and reassessed in ${seconds.toFixed(1)} s, with ${peak.toFixed(0)} MB`,
    );
    measured = {
      seconds,
      peak,
      imported: imported.seconds,
      commands: withCommands && (await commandsDuringPass(dev)),
    };
  }, SMALL_HEAP);
  return measured;
}

// On both sides of the large one, so that a busy spell hits both sizes.
const [before, large, after] = [await measure(10_000), await measure(100_000, true), await measure(10_000)];
for (const [key, what, most] of [
  ['seconds', 'the time', 12],
  ['peak', 'the memory', 1.25],
]) {
  const ratio = (2 * large[key]) / (before[key] + after[key]);
  check(ratio <= most, `ten times the clients take ${ratio.toFixed(2)} times ${what} (at most ${most})`);
}
const ofImport = large.seconds / large.imported;
check(ofImport < 1, `reassessing takes ${ofImport.toFixed(2)} of the time of importing (under 1)`);
const { usual, during, count } = large.commands;
check(
  during / usual <= 1.5,
  `${count} commands during the pass take ${during.toFixed(0)} ms, ${(during / usual).toFixed(2)} times the usual ${usual.toFixed(0)} ms (at most 1.5)`,
);
