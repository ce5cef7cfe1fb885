import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeXlsx } from '../../adapters/tables/write-xlsx.ts';
import { connectionIn, eventually } from '../support/anteroom.ts';
import {
  entityOf,
  eventsOf,
  field,
  journeyOf,
  manual,
  publish,
  publishJourney,
  stage,
  valuesOf,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { clientsOf, companies, importBook, importCommand, IMPORTS, upload } from '../support/imports.ts';
import { refusalOf } from '../support/people.ts';
import { triggerSchedule } from '../support/schedules.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

test('a book becomes audited, searchable entities, and no other spelling of it makes more', async () => {
  const book = await importBook(
    api,
    `Clients of March
legal entity name;COUNTRY;Date of Incorporation;annual_turnover_eur;Countries of Operation;Shoe size
Alder Anvils;IE;25/03/2001;1.234,50;"fr; Germany";9
Alder Bellows;united kingdom;01/02/2003;;;
ALDER  Bellows;GBR;1 Feb 2003;;;
Total;;;1.234,50;;`,
  );
  expect(book).toMatchObject({ status: 'Completed', rows: 3, done: 3, unmatched: ['Shoe size'] });
  expect(book.counts).toEqual({ created: 2, repeated: 1 });
  expect(book.warnings.join()).toMatch(/title row.*"Shoe size".*line 6, "Total", is left out as a footer/);
  expect(await book.reasons('repeated')).toEqual(['5 Repeats row 4.']);

  const [anvils, bellows] = await clientsOf(api, 'Alder');
  const values = {
    legalEntityName: 'Alder Anvils',
    country: 'Ireland',
    dateOfIncorporation: '2001-03-25',
    annualTurnoverEur: '1234.5',
    countriesOfOperation: 'France|Germany',
  };
  expect(valuesOf(await entityOf(api, anvils.id, 0))).toEqual(values);
  expect(bellows.properties.dateOfIncorporation).toBe('2003-02-01');
  expect((await eventsOf(api, anvils.id)).map(({ eventType }) => eventType)).toEqual(['entitydata:created']);
  const found = await api.post('/entitydataquery/api/entity/searchbyname', { name: 'Alder Anvils' });
  expect(JSON.stringify(found)).toContain(anvils.id);

  const again = await writeXlsx([
    Object.keys(values),
    Object.values({ ...values, countriesOfOperation: 'DE|FR' }),
  ]);
  expect((await importBook(api, again)).counts).toEqual({ unchanged: 1 });
});

test('rejected rows come back as text that can be corrected and imported', async () => {
  const book = await importBook(
    api,
    'Firm,Country,dateOfIncorporation\n=Birch(),Irland,\nBirch Two,,31/02/2001\n,France,\nBirch Four,,2999-01-01\nBirch Five,,',
    'type=Company&map=Firm=legalEntityName',
  );
  expect(book.counts).toEqual({ created: 1, rejected: 4 });
  expect(await book.reasons()).toEqual([
    expect.stringMatching(/^2 country: "Irland" is not in the lookup.*"Ireland"/),
    expect.stringMatching(/^3 dateOfIncorporation: "31\/02\/2001" is not a date/),
    '4 legalEntityName: a new client needs a name.',
    expect.stringMatching(/^5 dateOfIncorporation: .*future/),
  ]);
  const text = `${await book.download()}`;
  expect(text).toContain("\n'=Birch(),Irland,");

  const corrected = text.replace('Irland', 'Ireland').replace('31/02', '28/02');
  const second = await importBook(api, corrected, 'type=Company&map=Firm=legalEntityName');
  expect([second.counts, second.unmatched]).toEqual([{ created: 2, rejected: 2 }, []]);
  expect(`${await second.download()}`.split('\r\n')[0]).toBe(text.split('\r\n')[0]);
  expect(await clientsOf(api, '=Birch()')).toHaveLength(1);
});

test('an alternate id updates its entity, for a caller who may verify', async () => {
  const head = 'alternateId,Legal Entity Name,Country\n';
  const first = await importBook(api, `${head}C1,Cedar One,IE\nC2,Cedar Two,FR\nC2,Cedar Other,FR`);
  expect(await first.reasons()).toEqual(['4 alternateId: "C2" is also on row 3, with other values.']);

  const changed = `${head}C1,Cedar One Ltd,\nC2,Cedar Two,France`;
  const writer = await importBook(await newClient(api, ['fenx.entitydata.write']), changed);
  expect(await writer.reasons()).toEqual([expect.stringMatching(/^2 .*EntityDataVerifyOutsideJourney/)]);
  const dry = await importBook(
    api,
    `${changed}\nC3,Cedar Three,\nC3,Cedar Three,`,
    'type=Company&dryRun=true',
  );
  expect(dry.counts).toEqual({ created: 1, updated: 1, unchanged: 1, repeated: 1 });
  const [one, ...others] = await clientsOf(api, 'Cedar');
  expect([one.version, others.length, (await eventsOf(api, one.id)).length]).toEqual([0, 1, 1]);

  expect((await importBook(api, changed)).counts).toEqual({ updated: 1, unchanged: 1 });
  expect(valuesOf(await entityOf(api, one.id, 1))).toEqual({
    legalEntityName: 'Cedar One Ltd',
    country: 'Ireland',
  });
  const person = await importBook(api, 'alternateId,lastName\nC1,Cedar', 'type=Individual');
  expect(await person.reasons()).toEqual(['2 alternateId: "C1" belongs to an entity of the type Company.']);
});

test('a journey is launched once for each new client, and a row that can have none leaves nothing', async () => {
  const conditions = [when('country', 'equal', 'Ireland')];
  const type = await publishJourney(api, [stage('Only', [manual('Look')])], { conditions });
  const file = 'legalEntityName,country\nDogwood One,IE\nDogwood Two,FR';
  const run = async (more = '') =>
    (await importBook(api, file, `type=Company&journey=${type}${more}`)).counts;
  expect(await run('&dryRun=true')).toEqual({ created: 1, rejected: 1, journeys: 1 });
  expect(await run()).toEqual({ created: 1, rejected: 1, journeys: 1 });
  expect(await run()).toEqual({ unchanged: 1, rejected: 1 });
  const clients = await clientsOf(api, 'Dogwood');
  const journeys = await sql('select id from journeys where tenant_id = $1', [api.connection.tenantId]);
  expect([clients.length, journeys.length]).toEqual([1, 1]);
  await journeyOf(api, journeys[0].id).taskReaches('Look', 'In Progress');

  const writer = await newClient(api, ['fenx.entitydata.write']);
  expect(refusalOf(await upload(writer, file, `type=Company&journey=${type}`))).toContain('JourneyCreate');
});

test('two imports of one book at once, over several pages, make each client once', async () => {
  const file = `${companies(600, 'Elm')}\nElm 0`;
  const [a, b] = await Promise.all([importBook(api, file), importBook(api, file)]);
  expect([(a.counts.created ?? 0) + (b.counts.created ?? 0), a.counts.repeated, b.counts.repeated]).toEqual([
    600, 1, 1,
  ]);
  expect(await clientsOf(api, 'Elm')).toHaveLength(600);
});

test("the sender's layers and hidden fields hold, and nobody else finds the import", async () => {
  const fieldAccessLayers = { businessRelated: ['Vault'] };
  const requirements = [field('suspicion', 'text', { fieldAccessLayers })];
  await publish(api, 'policy', { name: 'Restricted', jurisdiction: 'Global', requirements });
  const north = await newClient(api, ['fenx.all'], { geographic: ['North'] });
  const inNorth = 'type=Company&geographic=North';
  expect(refusalOf(await upload(north, 'legalEntityName\nFir'))).toContain('"Global"');
  expect(refusalOf(await upload(north, 'legalEntityName,suspicion\nFir,', inNorth))).toContain('"suspicion"');

  await importBook(api, 'alternateId,legalEntityName\nF1,Fir Global\n,Fir Same');
  const book = await importBook(north, 'alternateId,legalEntityName\nF1,Fir North\n,Fir Same', inNorth);
  expect(book.counts).toEqual({ created: 2 });
  const [global, northern] = await clientsOf(api, 'Fir');
  expect([global.version, northern.access_layers.geographic]).toEqual([0, ['North']]);
  for (const path of [book.path, `${book.path}/rejected`])
    expect((await api.call('GET', path)).status).toBe(404);
});

test.each([
  ['map=Firm', 'x', /must be written COLUMN=datakey/],
  ['map=Firm=legalEntityNam', 'x', /Did you mean \\"legalEntityName\\"/],
  ['map=A=country&map=B=country', 'x', /second column for country/],
  ['journey=Client Onbording', 'x', /Did you mean \\"Client Onboarding\\"/],
  [
    '',
    'legalEntityName,dateOfIncorporation\nGum,01/02/2003',
    /line 2 can be 2003-02-01 or 2003-01-02.*--date-order/,
  ],
])('%s %j is refused', async (query, file, cause) => {
  const { status, bytes } = await upload(api, file, `type=Company&${query}`);
  expect([status, `${bytes}`]).toEqual([400, expect.stringMatching(cause)]);
});

test('an Idempotency-Key stands for one file', async () => {
  const send = (name: string) =>
    upload(api, `legalEntityName\n${name}`, undefined, { 'Idempotency-Key': 'hazel' });
  expect((await send('Hazel')).data.id).toBe((await send('Hazel')).data.id);
  expect(faultsOf(await send('Holly'))).toEqual(['Idempotency-Key: KEY_REUSED']);
});

test('a cancelled import drops its rows, and what it kept is sealed and deleted at its expiry', async () => {
  const { id } = (await upload(api, `legalEntityName,country\n${'Ivy,Atlantis\n'.repeat(20_000)}`)).data;
  const path = `${IMPORTS}/${id}`;
  expect(faultsOf(await api.call('GET', `${path}/rejected`))).toEqual(['importId: IN_PROGRESS']);
  await eventually(async () => (await api.get(path)).done > 0);
  await api.post(`${path}/cancel`);
  const { status, done, counts } = await api.get(path);
  expect([status, done < 20_000, counts.rejected]).toEqual(['Cancelled', true, done]);
  const kept = () =>
    sql(
      `select distinct kind, position('Atlantis' in sealed) as at from import_pieces where import_id = $1`,
      [id],
    );
  expect(await kept()).toEqual([{ kind: 'rejected', at: 0 }]);

  await sql(`update imports set kept_until = now() - interval '1 s' where id = $1`, [id]);
  await triggerSchedule(connectionIn(process.env.TEST_STACK!), 'imports');
  await eventually(async () => (await kept()).length === 0);
  expect((await api.call('GET', path)).status).toBe(404);
});

test('the command saves the rejected rows, exits with 2, and draws no bar into a pipe', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-import-'));
  try {
    writeFileSync(join(folder, 'book.csv'), 'Surname,Born\nJuniper,01/02/1983\nLarch,soon');
    const flags = '--type Individual --map Surname=lastName --map Born=dateOfBirth --date-order mdy';
    const { code, stdout, stderr } = await importCommand(api, ['book.csv', ...flags.split(' ')], folder)
      .ended;
    const [, saved = ''] = readdirSync(folder);
    expect(stdout).toBe(
      `2 rows: 1 created, 0 updated, 0 unchanged, 0 repeated, 1 rejected.\nThe rejected rows are in ${saved}.\n`,
    );
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/^Import \S+ reads Surname as lastName, Born as dateOfBirth.\n$/),
    ]);
    expect(readFileSync(join(folder, saved), 'utf8')).toContain('Larch,soon,3,');
    expect((await clientsOf(api, 'Juniper'))[0].properties.dateOfBirth).toBe('1983-01-02');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
