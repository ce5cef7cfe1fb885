import { Command } from 'commander';
import { messageOf } from './embedded/errors.ts';
import { unknownVariables } from './variables.ts';
import { version } from './version.ts';

const asked = process.argv[2] ?? '';
const isServer = ['dev', 'api', 'worker'].includes(asked);

// Only servers log stack traces. Source maps apply to the modules that are loaded after this.
process.setSourceMapsEnabled(isServer);
// A reader that has gone, as after `| head`, is no reason to leave servers half stopped.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const commands: Record<string, () => Promise<Command>> = {
  dev: async () => (await import('./commands/dev.ts')).devCommand,
  api: async () => (await import('./commands/servers.ts')).apiCommand,
  worker: async () => (await import('./commands/servers.ts')).workerCommand,
  migrate: async () => (await import('./commands/database.ts')).migrateCommand,
  backup: async () => (await import('./commands/backup.ts')).backupCommand,
  restore: async () => (await import('./commands/backup.ts')).restoreCommand,
  doctor: async () => (await import('./commands/doctor.ts')).doctorCommand,
  key: async () => (await import('./commands/key.ts')).keyCommand,
  config: async () => (await import('./commands/config.ts')).configCommand,
  bods: async () => (await import('./commands/bods.ts')).bodsCommand,
  report: async () => (await import('./commands/report.ts')).reportCommand,
  import: async () => (await import('./commands/import.ts')).importCommand,
  lists: async () => (await import('./commands/lists.ts')).listsCommand,
  audit: async () => (await import('./commands/audit.ts')).auditCommand,
  erase: async () => (await import('./commands/erase.ts')).eraseCommand,
  tenant: async () => (await import('./commands/database.ts')).tenantCommand,
  user: async () => (await import('./commands/user.ts')).userCommand,
};

/** Loading them all takes longer than most take to run, so that is done only for the help. */
function loadCommands(): Promise<Command[]> {
  const all = Object.entries(commands);
  const named = all.filter(([name]) => name === asked);
  return Promise.all((named.length > 0 ? named : all).map(([, load]) => load()));
}

const program = new Command('anteroom')
  .description('Client lifecycle management for KYC and KYB')
  .version(version)
  .hook('preAction', () => {
    // The doctor has them among its findings.
    if (asked === 'doctor') return;
    for (const each of unknownVariables()) console.error(`anteroom: warning: ${each}`);
  });
for (const command of await loadCommands()) program.addCommand(command);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`anteroom: ${messageOf(error) || String(error)}`);
  process.exitCode = 1;
}
// Temporal's native core can hold the process open after its worker has stopped.
process.stdout.write('', () => process.exit());
