import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { readConfigurationFiles, yamlFilesBelow } from '../../adapters/configuration-folder.ts';
import type { ConfigurationFile } from '../../domain/configuration/document.ts';
import { secretNamesIn } from '../../domain/promotion/secrets.ts';
import { counted, quote } from '../../domain/wording.ts';
import type { AppliedItem, Difference } from '../../services/promotion/index.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

const PATH = '/api/v1/configuration';

type FileOptions = DataDirOption & { notes?: string; submitOnly?: true };

async function exportTo(folder: string, options: DataDirOption): Promise<void> {
  const api = await serviceOf(options);
  const {
    data: { files },
    messages,
  } = await api<{ files: ConfigurationFile[] }>('GET', `${PATH}/export`);
  for (const { message } of messages ?? []) console.error(`Warning: ${message}`);
  const stray = files.find(({ path }) => !/^[a-z-]+\/[\w-]+\.yaml$/.test(path));
  if (stray) throw new Error(`The service named a file ${quote(stray.path)}, which is not below the folder.`);
  await mkdir(folder, { recursive: true });
  for (const { path, text } of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  console.log(`Wrote ${counted(files.length, 'file')} to ${folder}.`);
  const written = new Set(files.map(({ path }) => path));
  for (const path of await yamlFilesBelow(folder)) {
    if (!written.has(path))
      console.error(
        `Warning: ${path} is not part of this export. It was kept, and \`config apply\` would read it.`,
      );
  }
}

/** Sends the files, with each secret that they name and the environment has, and prints the warnings. */
async function sendFiles<T>(action: 'diff' | 'apply', place: string, options: FileOptions): Promise<T> {
  const { notes, submitOnly } = options;
  const files = await readConfigurationFiles(place);
  const names = files.flatMap(({ text }) => secretNamesIn(text));
  const secrets = Object.fromEntries(names.map((name) => [name, process.env[name]]));
  const api = await serviceOf(options);
  const { data, messages } = await api<T>('POST', `${PATH}/${action}`, { files, secrets, notes, submitOnly });
  for (const { message } of messages ?? []) console.error(`Warning: ${message}`);
  return data;
}

async function diff(place: string, options: FileOptions & { exitCode?: true }): Promise<void> {
  const data = await sendFiles<Difference[]>('diff', place, options);
  const changes = data.filter(({ action }) => action !== 'none');
  for (const change of changes) console.log(`${change.action} ${change.title}\n${change.diff}`);
  console.log(
    changes.length === 0
      ? 'No changes.'
      : `${changes.length} to change, ${data.length - changes.length} unchanged.`,
  );
  if (options.exitCode && changes.length > 0) process.exitCode = 2;
}

async function apply(place: string, options: FileOptions): Promise<void> {
  const data = await sendFiles<AppliedItem[]>('apply', place, options);
  const touched = data.filter(({ changed, status }) => changed || status !== 'Published');
  for (const { status, title, versionNumber } of touched)
    console.log(`${status.padEnd(9)} ${title}${versionNumber > 0 ? `, version ${versionNumber}` : ''}`);
  if (touched.length === 0) console.log('No changes.');
  else if (touched.some(({ status, versionNumber }) => status === 'Pending' && versionNumber > 0)) {
    console.log(
      'Pending versions need approval. An approver can approve each in the console, or apply the same files.',
    );
  }
}

export const configCommand = new Command('config')
  .description('keep configuration as YAML files')
  .addCommand(
    new Command('export')
      .description('write the published configuration to a folder')
      .argument('<folder>')
      .addOption(dataDirOption())
      .action(exportTo),
  )
  .addCommand(
    new Command('diff')
      .description('show what apply would change, and fail if apply would')
      .argument('<path>', 'a YAML file, or a folder of them')
      .addOption(dataDirOption())
      .option('--exit-code', 'exit with 2 if there is a difference')
      .option('--submit-only', 'compare as apply --submit-only would')
      .action(diff),
  )
  .addCommand(
    new Command('apply')
      .description('submit the changes in the files as new versions, and approve them if you have permission')
      .argument('<path>', 'a YAML file, or a folder of them')
      .addOption(dataDirOption())
      .option('--notes <text>', 'notes for the new versions')
      .option('--submit-only', 'leave the approval to someone else, and apply nothing that has no versions')
      .action(apply),
  );
