import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/anteroom.ts';
import { draftConfiguration, eventsOf, field, publish, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { EXPORTS, runJob, wakeAgain } from '../support/jobs.ts';
import { readPdf, squeezed, type PdfLine } from '../support/pdf.ts';
import { dynamic, from, rules } from '../support/policies.ts';
import { sql } from '../support/sql.ts';
import { historyText } from '../support/temporal.ts';

let api: Client;
let globalId: string;
beforeAll(async () => {
  api = await newTenant();
  const query = `select configuration_id from configuration_versions where tenant_id = $1 and content->>'jurisdiction' = 'Global'`;
  globalId = (await sql(query, [api.connection.tenantId]))[0].configuration_id;
});

async function pagesOf(setId: string, versionNumber = 1) {
  const job = await runJob(api, EXPORTS, setId, versionNumber);
  expect(job).toMatchObject({ status: 'Completed', error: null });
  const bytes = Buffer.from(await (await fetch(job.url)).arrayBuffer());
  return readPdf(bytes);
}

const policy = (more = {}) => ({ name: randomUUID(), jurisdiction: 'Testland', requirements: [], ...more });

function expectText(lines: PdfLine[], ...texts: string[]) {
  const all = squeezed(lines);
  expect(texts.filter((text) => !all.includes(squeezed(text)))).toEqual([]);
}

/** Every entry of the contents names the page that has its heading, and no heading ends its page. */
function expectTrueContents(pages: PdfLine[][], atLeast: number) {
  const entries = pages[1]!.flatMap(({ text }) => {
    const match = /^([\d.]+)(\D+)(\d+)$/.exec(text);
    return match ? { heading: squeezed(match[1]! + match[2]!), page: Number(match[3]) } : [];
  });
  expect(entries.length).toBeGreaterThanOrEqual(atLeast);
  const misplaced = entries.filter(
    ({ heading, page }) => !pages[page - 1]!.slice(0, -2).some(({ text }) => squeezed(text) === heading),
  );
  expect(misplaced).toEqual([]);
}

test("the baseline's Global policy is printed whole, with contents that lead to their pages", async () => {
  const pages = await pagesOf(globalId);
  expectText(
    pages[0]!,
    'Global KYC Policy',
    'Jurisdiction Global',
    'Version 1',
    'Published, in force',
    'Generated',
  );
  expectText(
    pages[1]!,
    'Policy overview',
    'Requirements by category',
    'Policy conditions',
    'Data groups',
    'Data model summary',
  );
  expectTrueContents(pages, 18);
  const { requirements } = await api.get(`/policyquery/api/requirement-set/${globalId}/version/1`);
  expectText(
    pages.flat(),
    ...requirements.map(({ name }: any) => name),
    `Requirements in all ${requirements.length}`,
    'Rule: Mandatory when entityType is "Company"',
    'Lookup: Ireland County',
    'Ownership threshold: 25%',
    'Cardinality: Many rows',
    `Page ${pages.length} of ${pages.length}`,
  );
  expect(squeezed(pages.flat())).not.toMatch(/U\+|undefined|\[object/);
});

test('other scripts print, a missing character is shown by its code, and nothing long is lost', async () => {
  const words = Array.from({ length: 1_400 }, (_, n) => `w${n}q`);
  const groupId = await publish(api, 'dataGroup', {
    name: 'Διευθύνσεις',
    cardinality: false,
    dataGroupFields: [field('οδός', 'text', { description: 'line\n'.repeat(150) })],
  });
  const id = await publish(
    api,
    'policy',
    policy({
      name: 'Πολιτική / Политика / Zażółć gęślą 中😀',
      notes: 'Notes. '.repeat(300),
      conditions: [
        { ...when('country', 'equal', 'Greece', 'Cyprus'), name: 'Hellenic', description: 'By seat.' },
      ],
      requirements: [
        field('long', 'textArea', {
          order: 1,
          description: words.join(' '),
          defaultValue: 'Ж'.repeat(20_000),
        }),
        field('wide', 'text', { order: 2, name: 'W'.repeat(300), category: 'Щ'.repeat(300) }),
        field('hidden', 'text', {
          order: 3,
          name: 'zero\u200bwidth Cafe\u0301',
          description: 'See [the act](https://example.org/act).',
        }),
        field('office', 'dataGroup', {
          order: 4,
          ...from(groupId),
          ...rules({ collectionMinimumCount: { overallMinimumCount: 1 } }),
        }),
        field(
          'code',
          'text',
          dynamic(
            'regex',
            { ...when('country', 'equal', 'Cyprus'), priority: 2, value: { regexValue: '^CY' } },
            {
              ...when('country', 'equal', 'Greece'),
              priority: 1,
              value: { regexValue: '^EL', errorMessage: 'Starts with EL' },
            },
          ),
        ),
      ],
    }),
  );
  const pages = await pagesOf(id);
  expectText(pages[0]!, 'Πολιτική / Политика / Zażółć gęślą [U+4E2D][U+1F600]');
  expectText(pages[1]!, 'is printed as its Unicode number');
  expectText(
    pages.flat(),
    ...words,
    'W'.repeat(300),
    'long (continued)',
    'zero[U+200B]width Café',
    'the act (https://example.org/act)',
    'country is any of "Greece", "Cyprus"',
    'Διευθύνσεις',
    'Rows: at least 1',
    'pattern ^EL when country is "Greece" (message: "Starts with EL") Rule: Otherwise: Matches the pattern ^CY',
  );
  expect(squeezed(pages.flat()).match(/Ж/g)).toHaveLength(20_000);
  expect(pages.flat().filter(({ x }) => x > 548)).toEqual([]);
  expectTrueContents(pages, 14);
});

test('a table of many pages repeats its header, and tears no row', async () => {
  const numbers = Array.from({ length: 300 }, (_, n) => n);
  const requirements = numbers.map((n) =>
    field(`key${n}x`, 'text', { order: n, description: `${'More words. '.repeat(n % 23)}end${n}x` }),
  );
  const pages = await pagesOf(await publish(api, 'policy', policy({ requirements })));
  const texts = pages.map(squeezed);
  const pageWith = (text: string) => texts.findIndex((page) => page.includes(text));
  expect(
    numbers.filter((n) => pageWith(`key${n}x`) < 0 || pageWith(`key${n}x`) !== pageWith(`end${n}x`)),
  ).toEqual([]);
  const ofTable = texts.filter((page) => /key\d+x/.test(page));
  expect(ofTable.length).toBeGreaterThan(10);
  expect(ofTable.filter((page) => !page.includes('No.RequirementTypeAppliestoConfiguration'))).toEqual([]);
  expectTrueContents(pages, 14);
});

test('only a version that is or was published can be exported, and it says how it stands', async () => {
  const content = policy();
  const first = await draftConfiguration(api, 'policy', content);
  const refused = await api.call('POST', EXPORTS, { setId: first.id, versionNumber: 1 });
  expect(faultsOf(refused)).toEqual(['versionNumber: WRONG_STATUS']);
  await first.publish();
  const second = await draftConfiguration(api, 'policy', content, first.id);
  await second.publish();
  await api.put(`${second.path}/archive`);
  expectText(
    (await pagesOf(first.id, 1)).flat(),
    'Published, superseded',
    'This version has no requirements.',
  );
  expectText((await pagesOf(first.id, 2))[0]!, 'Status Archived');
  expect(
    (await eventsOf(api, first.id)).filter(({ eventType }) => eventType === 'policy:exportstarted'),
  ).toHaveLength(2);
});

test('the link needs no token, cannot be altered, and is in no log or history', async () => {
  const job = await runJob(api, EXPORTS, globalId);
  expect(Date.parse(job.expirationDate) - Date.parse(job.endedAt)).toBe(600_000);
  const { status, headers } = await fetch(job.url, { method: 'HEAD' });
  expect([
    status,
    headers.get('Content-Type'),
    headers.get('Cache-Control'),
    headers.get('Content-Disposition'),
  ]).toEqual([200, 'application/pdf', 'no-store', 'attachment; filename="Global KYC Policy v1.pdf"']);

  const token = job.url.split('/').at(-1);
  const [fileId, expires, signature] = token.split('.');
  const otherId = (await runJob(api, EXPORTS, globalId)).url.split('/').at(-1).split('.')[0];
  for (const altered of [
    fileId,
    token.slice(0, -1),
    token.replace(fileId, otherId),
    token.replace(expires, `${+expires + 1}`),
  ])
    expect((await fetch(job.url.replace(token, altered))).status).toBe(404);

  const history = await historyText(api.connection, `policyExport/${job.id}`);
  const log = readFileSync(join(process.env.TEST_STACK!, 'anteroom.log'), 'utf8');
  expect(log).toContain('/api/v1/files/:token');
  expect(history + log).not.toContain(signature);
});

test('an expired file is refused before its timer has removed it, and the timer then does', async () => {
  const job = await runJob(api, EXPORTS, globalId);
  const timer = await eventually(async () =>
    /"startToFireTimeout":"([\d.]+)s"/.exec(await historyText(api.connection, `policyExport/${job.id}`)),
  );
  expect(Math.round(Number(timer[1]) / 100)).toBe(6);

  const [{ id }] = await sql(
    'update stored_files set kept_until = now() where id = (select file_id from policy_exports where id = $1) returning id',
    [job.id],
  );
  expect((await fetch(job.url)).status).toBe(404);
  expect(await api.get(job.path)).toMatchObject({ status: 'Expired', url: null });

  await wakeAgain(api, 'policyExport', job.id, randomUUID());
  await eventually(async () => (await sql('select from stored_files where id = $1', [id])).length === 0);
  expect(await api.get(job.path)).toMatchObject({ status: 'Expired', endedAt: job.endedAt });
});
