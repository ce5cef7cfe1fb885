import { openAsBlob } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { parse } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Command } from 'commander';
import { returnedOutcomes, type Import, type Returned } from '../../domain/import/import.ts';
import { limits } from '../../domain/limits.ts';
import { counted } from '../../domain/wording.ts';
import type { Started } from '../../services/import/index.ts';
import type { Api } from '../api-client.ts';
import { messageOf } from '../embedded/errors.ts';
import { progressLine } from '../progress.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

const IMPORTS = '/api/v1/imports';
const QUERY_FLAGS = [
  ...['type', 'map', 'journey', 'dryRun', 'screen', 'dateOrder', 'decimal', 'geographic', 'businessRelated'],
  ...['encoding', 'separator', 'sheet', 'headerLine'],
] as const;
const POLL_MS = 250;
const PATIENCE_MS = 120_000;
const SOME_REJECTED = 2;

type Options = DataDirOption & { json?: true } & Partial<Record<Returned, string>> &
  Partial<Record<(typeof QUERY_FLAGS)[number], string | string[] | boolean>>;

async function formOf(file: string): Promise<FormData> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) throw new Error(`There is no file ${file}.`);
  if (found.size > limits.importBytes)
    throw new Error(`${file} is larger than the limit of ${limits.importBytes} bytes. Split it.`);
  const form = new FormData();
  form.append('file', await openAsBlob(file), parse(file).base);
  return form;
}

/** Outlasts its token and a restart of the service. The first Ctrl-C cancels the import. */
async function follow(
  first: Api,
  options: DataDirOption,
  { id, rows }: Started,
): Promise<{ job: Import; api: Api }> {
  const asked = { toCancel: false };
  process.once('SIGINT', () => (asked.toCancel = true));
  const progress = progressLine(rows, 'rows');
  let api: Api | undefined = first;
  let heard = Date.now();
  for (let wait = 0; ; wait = api ? POLL_MS : 4 * POLL_MS) {
    await pause(wait);
    try {
      api ??= await serviceOf(options);
      const job: Import = (await api<Import>('GET', `${IMPORTS}/${id}`)).data;
      heard = Date.now();
      progress.show(job.done);
      if (job.status !== 'InProgress') {
        progress.end();
        return { job, api };
      }
      if (asked.toCancel) await api('POST', `${IMPORTS}/${id}/cancel`);
    } catch (cause) {
      api = undefined;
      if (Date.now() - heard < PATIENCE_MS) continue;
      progress.end();
      throw new Error(`${messageOf(cause)} The import ${id} resumes when Anteroom is running again.`, {
        cause,
      });
    }
  }
}

function summaryOf({ status, dryRun, done, rows, counts, failure }: Import): string {
  const { journeys, ...outcomes } = counts;
  const parts = Object.entries(outcomes).map(
    ([outcome, count]) => `${count.toLocaleString('en')} ${outcome}`,
  );
  return [
    ...(dryRun ? ['A dry run, which changed nothing.'] : []),
    ...(status === 'Completed' ? [] : [`${status} with ${counted(rows - done, 'row')} to go.`]),
    ...(failure ? [failure] : []),
    `${counted(done, 'row')}: ${parts.join(', ')}.`,
    ...(journeys > 0 ? [`${counted(journeys, 'journey')} launched.`] : []),
  ].join(' ');
}

async function importFile(file: string, options: Options): Promise<void> {
  const form = await formOf(file);
  const query = new URLSearchParams();
  for (const flag of QUERY_FLAGS)
    for (const value of [options[flag] ?? []].flat()) query.append(flag, String(value));
  const sender = await serviceOf(options);
  const { data: started, messages } = await sender<Started>('POST', `${IMPORTS}?${query.toString()}`, form);
  console.error(
    `Import ${started.id} reads ${started.columns.map(({ column, datakey }) => `${column} as ${datakey}`).join(', ')}.`,
  );
  for (const { message } of messages ?? []) console.error(`Warning: ${message}`);

  const { job, api } = await follow(sender, options, started);
  if (!options.json) console.log(summaryOf(job));
  // Named after the import, so that a second run never replaces a file that is being corrected.
  const paths = { rejected: `${parse(file).name}.rejected-${job.id.slice(0, 8)}.csv`, repeated: undefined };
  const files: Partial<Record<Returned, string>> = {};
  for (const outcome of returnedOutcomes) {
    const [path, link] = [options[outcome] ?? paths[outcome], `${IMPORTS}/${job.id}/${outcome}`];
    if (path === undefined || (job.counts[outcome] === 0 && !options[outcome])) continue;
    await writeFile(path, await api.download(link), { mode: 0o600 }).catch((cause: unknown) => {
      throw new Error(`The ${outcome} rows were not saved: ${messageOf(cause)}. Get them from ${link}.`, {
        cause,
      });
    });
    files[outcome] = path;
    if (!options.json) console.log(`The ${outcome} rows are in ${path}.`);
  }
  if (options.json) console.log(JSON.stringify({ ...started, ...job, files }, null, 2));
  if (job.status !== 'Completed') process.exitCode = 1;
  else if (job.counts.rejected > 0) process.exitCode = SOME_REJECTED;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const importCommand = new Command('import')
  .description('import a client book; exits with 2 if rows were rejected')
  .argument('<file>', 'CSV or XLSX')
  .requiredOption('--type <type>', 'Company, Individual or Other')
  .option(
    '--map <COLUMN=datakey>',
    'map a column to a datakey, or skip it by giving no datakey; repeatable',
    collect,
  )
  .option('--journey <type>', 'launch a journey for each new client')
  .option('--dry-run', 'validate every row, and change no client')
  .option('--no-screen', 'leave the new clients unscreened until you ask for them')
  .option('--date-order <order>', 'the order of ambiguous dates: DMY, MDY or YMD')
  .option('--decimal <sign>', 'the decimal sign of ambiguous numbers: point or comma')
  .option('--geographic <layer>', 'an access layer of new clients; repeatable', collect)
  .option('--business-related <layer>', 'an access layer of new clients; repeatable', collect)
  .option('--rejected <file>', 'where to save the rejected rows')
  .option('--repeated <file>', 'save the rows that repeat an earlier one')
  .option('--encoding <encoding>', 'the encoding of a CSV file, such as windows-1250')
  .option('--separator <separator>', 'the separator of a CSV file: comma, semicolon, tab, pipe or none')
  .option('--sheet <name>', 'the sheet to read from an Excel workbook')
  .option('--header-line <line>', 'the line number of the header row')
  .option('--json', 'print the result as JSON')
  .addOption(dataDirOption())
  .action(importFile);
