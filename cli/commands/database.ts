import { Command } from 'commander';
import { quote } from '../../domain/wording.ts';
import { plugIns } from '../../services/areas.ts';
import { connectDatabase, createTenant, migrateDatabase } from '../../services/installation/index.ts';
import { allowPasswords } from '../../services/sign-on/index.ts';
import { readConnection } from '../connection.ts';
import { LOOPBACK } from '../embedded/ports.ts';
import { databaseUrl, dataDirOption, DEFAULT_PORT, type DataDirOption } from '../settings.ts';
import { setting } from '../variables.ts';

export const migrateCommand = new Command('migrate')
  .description("bring the database's schema up to date")
  .addOption(dataDirOption())
  .action(async (options: DataDirOption) => {
    const names = await migrateDatabase(await databaseUrl(options));
    console.log(names.length > 0 ? `Applied ${names.join(', ')}.` : 'The database is up to date.');
  });

async function create(name: string, options: DataDirOption & { json?: true }): Promise<void> {
  const url = await databaseUrl(options);
  const running = await readConnection(options.dataDir);
  const known = running.databaseUrl === url ? running : {};
  const db = await connectDatabase(url);
  const connection = {
    baseUrl: setting('ANTEROOM_BASE_URL') ?? known.baseUrl ?? `http://${LOOPBACK}:${DEFAULT_PORT}`,
    ...(await createTenant({ db, plugIns }, name).finally(() => db.destroy())),
    temporalAddress: setting('TEMPORAL_ADDRESS') ?? known.temporalAddress ?? null,
    temporalUiUrl: known.temporalUiUrl ?? null,
    databaseUrl: url,
  };
  if (options.json) {
    console.log(JSON.stringify(connection, null, 2));
    return;
  }
  console.log(
    `Created the tenant ${quote(name)} with the baseline configuration. The secret is shown only now.\n`,
  );
  for (const key of ['baseUrl', 'tenantId', 'clientId', 'clientSecret'] as const) {
    console.log(`  ${key.padEnd(13)} ${connection[key]}`);
  }
}

export const tenantCommand = new Command('tenant')
  .description('manage tenants')
  .addCommand(
    new Command('create')
      .description('create a tenant with the baseline configuration and a first client')
      .argument('<name>', "the tenant's name")
      .addOption(dataDirOption())
      .option('--json', 'print the connection fields as JSON')
      .action(create),
  )
  .addCommand(
    new Command('allow-passwords')
      .description('turn password sign-in back on, if single sign-on has locked everyone out')
      .argument('<name>', "the tenant's name or id")
      .addOption(dataDirOption())
      .action(async (name: string, options: DataDirOption) => {
        const db = await connectDatabase(await databaseUrl(options));
        await allowPasswords({ db, plugIns }, name).finally(() => db.destroy());
        console.log('Passwords are allowed. If no administrator has one, run `anteroom user create`.');
      }),
  );
