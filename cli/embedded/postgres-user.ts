import { chmod, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { environmentWithout, type Command } from './child.ts';
import { messageOf } from './errors.ts';
import { runProgram } from './run-program.ts';

const NOBODY = 65_534;

/** Turns a PostgreSQL command line into a command that runs as a user whom PostgreSQL accepts. */
export type AsPostgresUser = (argv: string[]) => Command;

/** A way for root to run PostgreSQL, which refuses the user id 0. */
interface RunMethod {
  name: string;
  /** Whose the files must be, as seen from outside. */
  owner: number;
  prefix: string[];
  ids?: { uid: number; gid: number };
}

const ways: RunMethod[] = [
  // In a namespace that maps no ids, the process and root's files both appear to be nobody's.
  { name: 'in a user namespace', owner: 0, prefix: ['unshare', '--user'] },
  {
    name: 'as nobody, keeping access to files',
    owner: NOBODY,
    prefix: [
      'setpriv',
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      '--clear-groups',
      // Not the narrower dac_read_search, which containers are not given.
      '--inh-caps=+dac_override',
      '--ambient-caps=+dac_override',
      // Without it access(2) ignores the capability, and initdb reports "invalid binary".
      '--securebits=+no_setuid_fixup',
    ],
  },
  { name: 'as nobody', owner: NOBODY, prefix: [], ids: { uid: NOBODY, gid: NOBODY } },
];

function commandsIn(folder: string, way?: RunMethod): AsPostgresUser {
  const env = { ...environmentWithout('PG'), LC_ALL: 'C', TZ: 'UTC' };
  return (argv) => ({ argv: [...(way?.prefix ?? []), ...argv], cwd: folder, env, ...way?.ids });
}

async function tryRunMethod(way: RunMethod, folder: string, postgres: string): Promise<void> {
  await runProgram('chown', ['-R', '-P', `${way.owner}:${way.owner}`, folder]);
  const probe = 'cd "$1" && "$2" --version';
  const { argv, ...options } = commandsIn(folder, way)(['/bin/sh', '-c', probe, 'sh', folder, postgres]);
  const [program = '', ...args] = argv;
  const dataDir = dirname(folder);
  const { mode } = await stat(dataDir);
  // With no privilege left, the server must be let through the data folder, though not list it.
  if (way.ids) await chmod(dataDir, mode | 0o001);
  try {
    await runProgram(program, args, options);
  } catch (error) {
    if (way.ids) await chmod(dataDir, mode);
    throw error;
  }
}

/** As root, finds the first way that reaches both the program and `folder`, and hands the folder over. */
export async function choosePostgresUser(folder: string, postgres: string): Promise<AsPostgresUser> {
  if (process.geteuid?.() !== 0) return commandsIn(folder);
  const failures: string[] = [];
  for (const way of ways) {
    try {
      await tryRunMethod(way, folder, postgres);
      return commandsIn(folder, way);
    } catch (error) {
      failures.push(`  ${way.name}: ${messageOf(error)}`);
    }
  }
  throw new Error(
    [
      'PostgreSQL refuses to run as root, and could not be run in any other way:',
      ...failures,
      'Run Anteroom as an ordinary user, move the clone and the data folder to where every user can reach ' +
        'them, or set DATABASE_URL to use a server of your own.',
    ].join('\n'),
  );
}
