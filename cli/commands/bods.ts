import { readFile, stat, writeFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { limits } from '../../domain/limits.ts';
import { counted } from '../../domain/wording.ts';
import type { Imported } from '../../services/bods/index.ts';
import { serviceOf } from '../service.ts';
import { dataDirOption, type DataDirOption } from '../settings.ts';

async function importFile(file: string, options: DataDirOption & { json?: true }): Promise<void> {
  if ((await stat(file)).size > limits.configurationBodyBytes) {
    throw new Error(`${file} is larger than the limit of ${limits.configurationBodyBytes} bytes.`);
  }
  const { data, messages } = await (
    await serviceOf(options)
  )<Omit<Imported, 'warnings'>>('POST', '/api/v1/bods/import', await readFile(file));
  for (const { message } of messages ?? []) console.error(`Warning: ${message}`);
  if (options.json) {
    console.log(JSON.stringify(data, null, 2));
    return;
  }
  const { created, updated, removed } = data.associations;
  console.log(
    `Read ${counted(data.records.length, 'party record')}. Associations: ${created} created, ${updated} updated, ${removed} removed.`,
  );
  for (const { entityId, name } of data.records.filter(({ isSubject }) => isSubject))
    console.log(`${entityId}  ${name}`);
}

async function exportEntity(
  entityId: string,
  file: string | undefined,
  options: DataDirOption & { format?: string },
): Promise<void> {
  const format = options.format ?? (file?.endsWith('.jsonl') ? 'jsonl' : 'json');
  const bytes = await (
    await serviceOf(options)
  ).download(`/api/v1/entities/${encodeURIComponent(entityId)}/bods?format=${format}`);
  if (file === undefined) process.stdout.write(bytes);
  else await writeFile(file, bytes, { mode: 0o600 });
}

export const bodsCommand = new Command('bods')
  .description('exchange ownership in the Beneficial Ownership Data Standard 0.4')
  .addCommand(
    new Command('import')
      .description('import the entities, people and relationships of a file as verified records')
      .argument('<file>', 'JSON or JSON Lines')
      .addOption(dataDirOption())
      .option('--json', 'print the entity that each record became')
      .action(importFile),
  )
  .addCommand(
    new Command('export')
      .description('export the verified ownership structure of an entity')
      .argument('<entityId>')
      .argument('[file]', 'by default, standard output')
      .addOption(dataDirOption())
      .addOption(
        new Option(
          '--format <format>',
          "the output format (default: from the file's extension, or json)",
        ).choices(['json', 'jsonl']),
      )
      .action(exportEntity),
  );
