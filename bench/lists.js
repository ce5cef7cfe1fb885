// The console's lists and charts through the HTTP API, with 100,000 clients and 10,000 open journeys.
import { connectApi } from '../build/cli/api-client.js';
import { openDatabase } from '../build/db/database.js';
import { indexMissing } from '../build/db/search-index.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { companies } from './companies.js';
import { check, race } from './support.js';

const CLIENTS = 100_000;
const OPEN = 10_000;
const book = companies(CLIENTS);
const [{ legalEntityName: sought }] = book;

// Rows are written directly, since launching 100,000 journeys would take hours.
const fill = `
  create temporary table book as
  select n, gen_random_uuid() as entity, gen_random_uuid() as draft, gen_random_uuid() as journey,
         gen_random_uuid() as step, n % ${CLIENTS / OPEN} = 0 as open, now() - n * interval '10 min' as at,
         properties,
         (select id from tenants) as tenant,
         '{"geographic": ["Global"], "businessRelated": ["Enterprise"]}'::jsonb as layers
  from given;

  insert into entities (id, tenant_id, type, version, role, properties, policies, access_layers, created_at, risk)
  select entity, tenant, 'Company', 0, 'Client', properties, '[]', layers, at,
         case when not open then jsonb_build_object('calculated', jsonb_build_object('level', n % 9,
           'category', case when n % 9 = 8 then 'High' when n % 9 > 4 then 'Medium' else 'Low' end)) end
  from book;
  insert into entity_versions (entity_id, version, properties, policies, access_layers, verified_at)
  select entity, 0, properties, '[]', layers, at from book;
  insert into entity_drafts (id, entity_id, base_version, status, version, properties, policies, data_groups,
                             access_layers, created_at)
  select draft, entity, 0, 'InProgress', 0, properties, '[]', '{}', layers, at from book;
  insert into journeys (id, tenant_id, entity_id, draft_id, schema_version_id, launch_id, type, status, revision,
                        access_layers, jurisdictions, started_at, ended_at)
  select journey, tenant, entity, draft, (select id from configuration_versions limit 1), journey,
         'Client Onboarding', case when open then 'In Progress' when n % 20000 = 1 then 'Cancelled' else 'Done' end, 0, layers, '{}', at,
         case when not open then at end
  from book;
  insert into journey_steps (id, journey_id, key, status, team_chosen)
  select step, journey, 'task', 'In Progress', false from book where open;
  insert into open_tasks (id, tenant_id, journey_id, name, stage, task_type, status, started_at, due_at)
  select step, tenant, journey, 'Task',
         case when n % 20000 = 0 then 'Rare' else (array['New Request', 'Screening', 'Approval'])[1 + n % 3] end,
         'ManualTask', 'In Progress', at, now() + (n % 331 - 30) * interval '1 hour'
  from book where open;
  insert into reviews (id, tenant_id, entity_id, rule_id, journey_type, counted_from, due_at, launch_at)
  select step, tenant, entity, step, 'Periodic Review', at, now() + (1 + n % 1800) * interval '1 day',
         now() + (1 + n % 1800) * interval '1 day'
  from book where not open;
  insert into screening_batches (id, tenant_id, type, status, client_id, journey_id, overridden_batch_ids,
                                 access_layers, created_at)
  select step, tenant, 'On Demand Screening', 'Open', entity, journey, '{}', layers, at
  from book where open and n % 3 = 1;
  insert into screening_batch_entities (id, batch_id, position, entity_id, criteria, aliases, criteria_hash,
                                        searched_by, external_ids, materiality)
  select id, id, 0, client_id, '{}', '[]', '', '{}', '[]', '{}' from screening_batches;
  insert into screening_matches (id, batch_id, batch_entity_id, provider_id, configuration_set_id, record_key,
                                 record_hash, data, status, to_return)
  select id, id, id, 'builtin', '', '', '', '{"categories": ["Sanctions"]}', 'Unresolved', false
  from screening_batches;`;

/** Each with the most times as long as the first that it may take. */
const requests = {
  'clients, the first page': ['entities?role=Client&size=25', 1],
  'clients by one letter': [`entities?role=Client&size=25&name=${sought.slice(0, 1)}`, 40],
  'clients by three letters': [`entities?role=Client&size=25&name=${sought.slice(0, 3)}`, 5],
  'clients by a whole name': [`entities?role=Client&size=25&name=${sought}`, 5],
  'clients in a status that few have': ['entities?role=Client&status=Unknown&size=25', 60],
  'clients of high risk': ['entities?role=Client&riskCategory=High&size=25', 5],
  'clients who are compliant': ['entities?role=Client&status=Compliant&size=25', 40],
  'clients in onboarding': ['entities?role=Client&status=OnboardingInProgress&size=25', 40],
  'clients, page 400': ['entities?role=Client&from=10000&size=25', 40],
  tasks: ['tasks?size=25', 5],
  'open journeys': ['journeys?status=Open&size=25', 5],
  'journeys in a stage': ['journeys?stage=Approval&size=25', 5],
  'journeys in a stage that few are in': ['journeys?stage=Rare&size=25', 5],
  'overdue journeys': ['journeys?deadline=Overdue&size=25', 40],
  reviews: ['reviews?due=WithinQuarter&size=25', 5],
  'chart of journeys': ['dashboard/journeys', 60],
  'chart of risk': ['dashboard/risk', 60],
  'chart of matches': ['dashboard/matches', 60],
  'chart of reviews': ['dashboard/reviews', 60],
};

await withThrowawayDev(async ({ api, access, db }) => {
  await db.query('create table given (properties jsonb, n integer)');
  await db.query('insert into given select * from jsonb_array_elements($1) with ordinality', [
    JSON.stringify(book),
  ]);
  await db.query(fill);
  await db.query('analyze');
  const pool = openDatabase(access.databaseUrl);
  await indexMissing(pool).finally(() => pool.destroy());
  await db.query('vacuum analyze');
  const { data } = await api('POST', '/api/v1/clients', {
    name: 'Analyst',
    scopes: ['fenx.all'],
    accessLayers: {},
  });
  const analyst = await connectApi({ ...access, ...data });
  const asking = (path) => async () => {
    const { data: answer } = await analyst('GET', `/api/v1/${path}`);
    if ((answer.items ?? answer.stages ?? answer).length === 0) throw new Error(`${path} is empty.`);
  };
  const times = await race(
    Object.fromEntries(Object.entries(requests).map(([name, [path]]) => [name, asking(path)])),
  );
  const [first] = Object.values(times);
  for (const [name, [, most]] of Object.entries(requests)) {
    const ratio = times[name] / first;
    check(
      ratio <= most,
      `${name}: ${times[name].toFixed(0)} ms, ${ratio.toFixed(1)} times as long (at most ${most})`,
    );
  }
});
