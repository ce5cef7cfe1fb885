// A report of a million rows, from its request to its stored file, beside a plain COPY of the same rows.
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { to as copyTo } from 'pg-copy-streams';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { check, peakDuring, race, residentMb } from './support.js';

const ROWS = 1_000_000;
const DATAKEYS = ['legalEntityName', 'country', 'dateOfIncorporation', 'registrationNumber'];

await withThrowawayDev(async ({ api, db, pid }) => {
  await db.query(
    `insert into entities (id, tenant_id, type, version, properties, policies, access_layers, created_at)
     select gen_random_uuid(), (select id from tenants), 'Company', 0,
            jsonb_build_object('legalEntityName', 'Example ' || md5(n::text) || case when n % 10 = 0 then ', Inc.' else ' Ltd' end,
              'country', 'Ireland', 'dateOfIncorporation', (date '2000-01-01' + n % 9000)::text, 'registrationNumber', 'R' || n),
            '[]', '{"geographic": ["Global"], "businessRelated": ["Enterprise"]}', now()
     from generate_series(1, ${ROWS}) n`,
  );
  await db.query('vacuum analyze entities');

  async function report(sqlQuery, rows) {
    const { data: id } = await api('POST', '/reportscommand/api/v2/Report', { sqlQuery });
    for (;;) {
      const { data } = await api('GET', `/reportsquery/api/v2/Report/${id}`);
      if (data.rowCount === rows) return;
      if (data.status !== 'InProgress')
        throw new Error(`The report gave ${data.rowCount} rows. ${data.queryErrorMessages}`);
      await pause(50);
    }
  }
  async function copy() {
    const client = await db.connect();
    const columns = DATAKEYS.map((datakey) => `properties ->> '${datakey}'`);
    const rows = client.query(
      copyTo(`copy (select id, type, created_at, ${columns} from entities) to stdout csv`),
    );
    await pipeline(rows, new Writable({ write: (_chunk, _encoding, done) => done() })).finally(() =>
      client.release(),
    );
  }
  const query = `SELECT id, type, created, ${DATAKEYS} FROM entitydata`;

  await report(`${query} LIMIT 1`, 1);
  const before = await residentMb(pid);
  const added = (await peakDuring(pid, () => report(query, ROWS))).peak - before;
  const times = await race({ copy, report: () => report(query, ROWS) }, { rounds: 3 });
  const [plain, ours] = [times.copy / 1000, times.report / 1000];
  check(
    ours / plain <= 3,
    `${ours.toFixed(1)} s, ${(ours / plain).toFixed(1)} times a plain COPY's ${plain.toFixed(1)} s (at most 3)`,
  );
  check(added < 150, `it adds ${added.toFixed(0)} MB to the process (under 150)`);
});
