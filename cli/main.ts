import { Command } from 'commander';
import { auditCommand } from './commands/audit.ts';
import { backupCommand, restoreCommand } from './commands/backup.ts';
import { bodsCommand } from './commands/bods.ts';
import { configCommand } from './commands/config.ts';
import { migrateCommand, tenantCommand } from './commands/database.ts';
import { devCommand } from './commands/dev.ts';
import { doctorCommand } from './commands/doctor.ts';
import { eraseCommand } from './commands/erase.ts';
import { importCommand } from './commands/import.ts';
import { keyCommand } from './commands/key.ts';
import { listsCommand } from './commands/lists.ts';
import { reportCommand } from './commands/report.ts';
import { apiCommand, workerCommand } from './commands/servers.ts';
import { userCommand } from './commands/user.ts';
import { messageOf } from './embedded/errors.ts';
import { unknownVariables } from './variables.ts';
import { version } from './version.ts';

process.setSourceMapsEnabled(true);
// A reader that has gone, as after `| head`, is no reason to leave servers half stopped.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const program = new Command('anteroom')
  .description('Client lifecycle management for KYC and KYB')
  .version(version)
  .hook('preAction', (_program, command) => {
    // The doctor has them among its findings.
    if (command !== doctorCommand)
      for (const each of unknownVariables()) console.error(`anteroom: warning: ${each}`);
  })
  .addCommand(devCommand)
  .addCommand(apiCommand)
  .addCommand(workerCommand)
  .addCommand(migrateCommand)
  .addCommand(backupCommand)
  .addCommand(restoreCommand)
  .addCommand(doctorCommand)
  .addCommand(keyCommand)
  .addCommand(configCommand)
  .addCommand(bodsCommand)
  .addCommand(reportCommand)
  .addCommand(importCommand)
  .addCommand(listsCommand)
  .addCommand(auditCommand)
  .addCommand(eraseCommand)
  .addCommand(tenantCommand)
  .addCommand(userCommand);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`anteroom: ${messageOf(error) || String(error)}`);
  process.exitCode = 1;
}
// Temporal's native core can hold the process open after its worker has stopped.
process.stdout.write('', () => process.exit());
