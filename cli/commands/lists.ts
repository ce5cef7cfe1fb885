import { openAsBlob } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { limits } from '../../domain/limits.ts';
import { presets, type Preset } from '../../domain/lists/presets.ts';
import type { Imported, ShownList, Subscription } from '../../services/lists/index.ts';
import { describeImport, describeList, describeSubscription } from '../list-texts.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

const LISTS = '/api/v1/screening/lists';
const QUERY_FLAGS = ['force', 'category', 'encoding', 'separator', 'sheet', 'headerLine'] as const;

type Options = DataDirOption & { json?: true };

/** A file, or the files directly in a folder that are not hidden. */
async function formOf(path: string): Promise<FormData> {
  const isFolder = (await stat(path)).isDirectory();
  const names = isFolder ? (await readdir(path)).filter((name) => !name.startsWith('.')).sort() : [];
  const form = new FormData();
  let room: number = limits.listBytes;
  for (const file of isFolder ? names.map((name) => join(path, name)) : [path]) {
    const found = await stat(file);
    if (!found.isFile())
      throw new Error(`${file} is not a file. Name a file, or a folder of nothing but files.`);
    if ((room -= found.size) < 0)
      throw new Error(`${path} is larger than the limit of ${limits.listBytes} bytes.`);
    form.append('file', await openAsBlob(file), basename(file));
  }
  if (!form.has('file')) throw new Error(`The folder ${path} has no files.`);
  return form;
}

async function importFiles(
  name: string,
  path: string,
  options: Options & Partial<Record<(typeof QUERY_FLAGS)[number], string | true>>,
): Promise<void> {
  const form = await formOf(path);
  const query = new URLSearchParams();
  for (const flag of QUERY_FLAGS) if (options[flag] !== undefined) query.set(flag, String(options[flag]));
  const api = await serviceOf(options);
  const { data, messages } = await api<Imported>(
    'POST',
    `${LISTS}/${encodeURIComponent(name)}?${query.toString()}`,
    form,
  );
  for (const { message } of messages ?? []) console.error(`Warning: ${message}`);
  console.log(options.json ? JSON.stringify(data, null, 2) : describeImport(data));
}

async function subscribe(named: string[], options: Options): Promise<void> {
  const api = await serviceOf(options);
  const { data: known } = await api<Preset[]>('GET', '/api/v1/screening/list-presets');
  const usual = known.flatMap((preset) => (preset.usual ? preset.name : []));
  const wanted = named.length > 0 ? named.flatMap((name) => (name === 'usual' ? usual : name)) : usual;
  const { data } = await api<Subscription[]>('POST', '/api/v1/screening/list-subscriptions', {
    presets: wanted,
  });
  console.log(options.json ? JSON.stringify(data, null, 2) : data.map(describeSubscription).join('\n'));
  if (data.some(({ outcome }) => outcome === 'Subscribed'))
    console.error(
      'Searches of all lists are refused until each has loaded. `anteroom lists list` shows how far they are.',
    );
  if (data.some(({ outcome }) => outcome === 'Name Taken')) process.exitCode = 1;
}

function hoursOrDefault(text: string): { hours?: number } {
  if (text === 'default') return {};
  if (/^[1-9]\d{0,8}$/.test(text)) return { hours: Number(text) };
  throw new InvalidArgumentError('It must be a whole number of hours, or "default".');
}

async function setStaleAge(name: string, age: { hours?: number }, options: Options): Promise<void> {
  const api = await serviceOf(options);
  const { data } = await api<ShownList>('PUT', `${LISTS}/${encodeURIComponent(name)}/stale-age`, age);
  console.log(`${name} is stale when no file has confirmed it for ${data.staleAfterHours} h.`);
}

async function printLists(options: Options): Promise<void> {
  const { data } = await (await serviceOf(options))<ShownList[]>('GET', LISTS);
  console.log(
    options.json ? JSON.stringify(data, null, 2) : data.map(describeList).join('\n') || 'No list is loaded.',
  );
}

export const listsCommand = new Command('lists')
  .description('load the watchlists that the built-in provider screens against')
  .addCommand(
    new Command('import')
      .description('import a file as the new version of a watchlist')
      .argument('<name>')
      .argument('<path>', 'a file or a folder; the format is recognised')
      .addOption(dataDirOption())
      .option('--force', 'import the file even if it has far fewer entries than the current version')
      .option(
        '--category <category>',
        "the category for entries that have none (default: the list's category, or Sanctions)",
      )
      .option('--encoding <encoding>', 'the encoding of a CSV file, such as windows-1250')
      .option('--separator <separator>', 'the separator of a CSV file: comma, semicolon, tab, pipe or none')
      .option('--sheet <name>', 'the sheet to read from an Excel workbook')
      .option('--header-line <line>', 'the line number of the header row, or 0 if there is none')
      .option('--json', 'print the version as JSON')
      .action(importFiles),
  )
  .addCommand(
    new Command('subscribe')
      .description('download official lists from their publishers, now and on a schedule')
      .argument(
        '[presets...]',
        `any of ${presets.map(({ name }) => name).join(', ')} (default: "usual", for OFAC, the UN, the UK and the EU)`,
      )
      .addOption(dataDirOption())
      .option('--json', 'print the outcomes as JSON')
      .action(subscribe),
  )
  .addCommand(
    new Command('stale-after')
      .description('set how long a list may go without a file that confirms it')
      .argument('<name>')
      .argument('<hours>', 'a number, or "default"', hoursOrDefault)
      .addOption(dataDirOption())
      .action(setStaleAge),
  )
  .addCommand(
    new Command('list')
      .description('show each list with its version, its age, its warnings and its latest refusal')
      .addOption(dataDirOption())
      .option('--json', 'print the lists as JSON')
      .action(printLists),
  );
