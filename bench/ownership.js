// Beneficial owners through the HTTP API, for structures of 1,000 and of 10,000 parties.
import { randomUUID } from 'node:crypto';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { check, race } from './support.js';

const SIZES = [1_000, 10_000];
const WIDTH = 10;

/** Each gives the holders of company `n`, who have equal shares. Parties past `companies` are individuals. */
const shapes = {
  'a tree': { companies: (size) => size / 2, holders: (n) => [2 * n + 1, 2 * n + 2] },
  // Every layer doubles the number of paths.
  'a lattice': {
    companies: (size) => size - WIDTH,
    holders: (n) => [n + WIDTH, n - (n % WIDTH) + WIDTH + ((n + 1) % WIDTH)],
  },
  'one circle of cross holdings': {
    companies: (size) => size / 2,
    holders: (n, companies) => [(n + 1) % companies, (n * 7 + 3) % companies, companies + n],
  },
};

async function build(db, { companies: count, holders }, size) {
  const companies = count(size);
  const ids = Array.from({ length: size + 1 }, () => randomUUID());
  await db.query(
    `insert into entities (id, tenant_id, type, version, properties, policies, access_layers, created_at)
     select id, (select id from tenants), case when n <= $2 then 'Company' else 'Individual' end, 0,
            jsonb_build_object(case when n <= $2 then 'legalEntityName' else 'lastName' end, 'Example ' || n),
            '[]', '{"geographic": ["Global"], "businessRelated": ["Enterprise"]}', now()
     from unnest($1::uuid[]) with ordinality as given (id, n)`,
    [ids, companies],
  );
  const ties = ids.slice(0, companies).flatMap((target, n) => {
    const sources = [...new Set(holders(n, companies))];
    return sources.map((source) => ({
      source: ids[source],
      target,
      share: Math.floor(1e10 / sources.length) / 1e8,
    }));
  });
  await db.query(
    `insert into associations (id, tenant_id, source_id, target_id, type, ownership, indirect, properties, version)
     select gen_random_uuid(), (select id from tenants), source, target, 'Shareholder', share, false, '{}', 1
     from jsonb_to_recordset($1) as given (source uuid, target uuid, share float8)`,
    [JSON.stringify(ties)],
  );
  await db.query('analyze');
  return ids[0];
}

await withThrowawayDev(async ({ api, db }) => {
  for (const [name, shape] of Object.entries(shapes)) {
    const contenders = {};
    for (const size of SIZES) {
      const path = `/api/v1/entities/${await build(db, shape, size)}/beneficial-owners?threshold=5`;
      contenders[size] = async () => {
        const { unexplainedPercentage } = (await api('GET', path)).data;
        if (unexplainedPercentage > 0.001)
          throw new Error(`${name} leaves ${unexplainedPercentage}% unexplained.`);
      };
    }
    const times = await race(contenders, { rounds: 5 });
    const [small, large] = SIZES.map((size) => times[size]);
    check(
      large / small <= 15,
      `${name}: ${small.toFixed(0)} ms and ${large.toFixed(0)} ms, ${(large / small).toFixed(1)} times as long (at most 15)`,
    );
  }
});
