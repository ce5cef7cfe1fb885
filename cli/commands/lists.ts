import { openAsBlob } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { limits } from '../../domain/limits.ts';
import type { Imported, ShownList } from '../../services/lists/index.ts';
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

function entriesText(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'entry' : 'entries'}`;
}

function ago(seconds: number): string {
  if (seconds < 7_200) return `${Math.floor(seconds / 60)} min ago`;
  return seconds < 172_800
    ? `${Math.floor(seconds / 3_600)} h ago`
    : `${Math.floor(seconds / 86_400)} days ago`;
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
  const { version, format, entries, added, changed, removed, unchanged } = data;
  const outcome = unchanged
    ? 'nothing has changed'
    : Object.entries({ added, changed, removed })
        .map(([what, count]) => `${count.toLocaleString('en')} ${what}`)
        .join(', ');
  const text = `${name} is at version ${version} (${format}), with ${entriesText(entries)}: ${outcome}.`;
  console.log(options.json ? JSON.stringify(data, null, 2) : text);
}

function describeList({ name, category, inForce, source, refusal }: ShownList): string {
  const state = inForce
    ? `version ${inForce.version} (${inForce.format}), ${entriesText(inForce.entries)}, imported ${ago(inForce.ageSeconds)}`
    : 'not loaded';
  const refreshed = source ? `, refreshed every ${source.everyHours} h` : '';
  return `${name}: ${state}${category ? `, category ${category}` : ''}${refreshed}${refusal ? `\n  Refused ${ago(refusal.ageSeconds)}: ${refusal.message}` : ''}`;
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
    new Command('list')
      .description('show each list with its version, its age and why its latest file was refused, if it was')
      .addOption(dataDirOption())
      .option('--json', 'print the lists as JSON')
      .action(printLists),
  );
