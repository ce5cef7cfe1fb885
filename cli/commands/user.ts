import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { enrol } from '../../services/access/index.ts';
import { plugIns } from '../../services/areas.ts';
import { connectDatabase } from '../../services/installation/index.ts';
import { readConnection } from '../connection.ts';
import { databaseUrl, dataDirOption, type DataDirOption } from '../settings.ts';
import { setting } from '../variables.ts';

interface Options extends DataDirOption {
  tenant?: string;
  firstName?: string;
  lastName?: string;
  team: string[];
  layer: string[];
  passwordStdin?: true;
  json?: true;
}

async function create(email: string, options: Options): Promise<void> {
  const tenant =
    options.tenant ?? setting('ANTEROOM_TENANT_ID') ?? (await readConnection(options.dataDir)).tenantId;
  if (!tenant) throw new Error("Give the tenant's name or id with --tenant.");
  // Never an argument, which other users of the machine could read.
  const password = options.passwordStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, '')
    : randomBytes(18).toString('base64url');
  const { firstName, lastName, team: teams, layer: layers } = options;
  const db = await connectDatabase(await databaseUrl(options));
  const userId = await enrol({ db, plugIns }, tenant, {
    email,
    firstName,
    lastName,
    password,
    teams,
    layers,
  }).finally(() => db.destroy());
  const made = options.passwordStdin ? undefined : password;
  if (options.json) console.log(JSON.stringify({ userId, tenant, email, password: made }, null, 2));
  else {
    console.log(`Created ${email}, with the id ${userId}, in ${teams.join(', ')}.`);
    if (made) console.log(`The password is shown only now: ${made}`);
  }
}

export const userCommand = new Command('user')
  .description('manage users')
  .addCommand(
    new Command('create')
      .description('create a user who can sign in; by default, an administrator')
      .argument('<email>', 'the address to sign in with')
      .option('--tenant <name>', "the tenant's name or id; by default, that of the data folder")
      .option('--first-name <name>', 'the first name')
      .option('--last-name <name>', 'the last name')
      .option('--team <names...>', 'the teams to join', ['Administrators'])
      .option('--layer <names...>', 'the access layers to hold', ['Global', 'Enterprise'])
      .option('--password-stdin', 'read the password from standard input; otherwise one is made')
      .addOption(dataDirOption())
      .option('--json', 'print the user as JSON')
      .action(create),
  );
