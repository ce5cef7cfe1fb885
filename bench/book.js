import { connectApi } from '../build/cli/api-client.js';
import { openDatabase } from '../build/db/database.js';
import { indexMissing } from '../build/db/search-index.js';
import { companies } from './companies.js';

/** Writes verified companies straight into the database, and gives the ids of a hundred. */
export async function fillBook({ db, access }, count) {
  await db.query(
    `insert into entities (id, tenant_id, type, version, properties, policies, access_layers, created_at)
     select gen_random_uuid(), (select id from tenants), 'Company', 0, properties, '[]',
            '{"geographic": ["Global"], "businessRelated": ["Enterprise"]}', now() - n * interval '1 s'
     from jsonb_array_elements($1) with ordinality as given (properties, n)`,
    [JSON.stringify(companies(count))],
  );
  await db.query(
    `insert into entity_versions (entity_id, version, properties, policies, access_layers, verified_at)
     select id, 0, properties, policies, access_layers, created_at from entities`,
  );
  await db.query('analyze entities');
  const pool = openDatabase(access.databaseUrl);
  const started = performance.now();
  await indexMissing(pool).finally(() => pool.destroy());
  console.log(`       ${count} clients indexed in ${((performance.now() - started) / 1_000).toFixed(1)} s`);
  await db.query('vacuum analyze');
  return (await db.query('select id from entities order by id limit 100')).rows.map(({ id }) => id);
}

/** Like a person, whose every search must also check each entity's access layers. */
export async function heldToLayers({ api, access }) {
  const { data } = await api('POST', '/api/v1/clients', {
    name: 'Analyst',
    scopes: ['fenx.all'],
    accessLayers: {},
  });
  return connectApi({ ...access, ...data });
}
