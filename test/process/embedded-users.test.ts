import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/anteroom.ts';
import { cleanUp, FIXTURE, launch, pathWithout, scratch, sql } from './fixtures/embedded.ts';

const NOBODY = 65_534;
const succeeds = (...argv: string[]) => spawnSync(argv[0], argv.slice(1)).status === 0;
const testIf = (condition: boolean) => (condition ? test : test.skip);

// Only root can try these. For anyone else, the other files already test an ordinary user.
(process.getuid!() === 0 ? describe : describe.skip)('as root', () => {
  let home: string, clone: string, dataDir: string;

  beforeAll(() => {
    home = scratch();
    [clone, dataDir] = [join(home, 'a clone'), join(home, 'data')];
    const packages = readdirSync(join(root, 'node_modules')).filter((name) =>
      /^pg|postgres|^split2$|^xtend$/.test(name),
    );
    for (const path of [
      'package.json',
      FIXTURE,
      'build/cli/embedded',
      ...packages.map((name) => `node_modules/${name}`),
    ]) {
      // Without the links, as when npm skips install scripts.
      const filter = (source: string) => !lstatSync(source).isSymbolicLink();
      cpSync(join(root, path), join(clone, path), { recursive: true, filter });
    }
    execFileSync('chmod', ['-R', 'a+rX', clone]);
  });
  afterAll(cleanUp);

  /** One folder throughout: a host may allow another way tomorrow than it did today. */
  async function ownerOfWorkingDatabase(PATH: string | undefined) {
    const run = launch(dataDir, ['postgres'], { clone, env: { PATH } });
    const { url } = await run.ready;
    expect(await sql(url, `SELECT to_tsvector('english', 'clients') AS stem`)).toEqual([
      { stem: "'client':1" },
    ]);
    await sql(url, 'CREATE TABLE IF NOT EXISTS starts (); INSERT INTO starts DEFAULT VALUES');
    expect(await run.stop()).toBe(0);
    return statSync(join(dataDir, 'postgres/data')).uid;
  }

  const keepsCapability = succeeds(
    'setpriv',
    '--inh-caps=+dac_override',
    '--ambient-caps=+dac_override',
    'true',
  );
  testIf(keepsCapability)('below a private folder, without user namespaces', async () => {
    expect(await ownerOfWorkingDatabase(pathWithout('unshare'))).toBe(NOBODY);
    expect(statSync(home).mode & 0o777).toBe(0o700);
  });

  testIf(succeeds('unshare', '--user', 'true'))('below a private folder, in a user namespace', async () => {
    expect(await ownerOfWorkingDatabase(process.env.PATH)).toBe(0);
    expect(statSync(home).mode & 0o777).toBe(0o700);
  });

  test('with neither, it says what was tried, and works once the folders can be reached', async () => {
    const PATH = pathWithout('unshare', 'setpriv');
    await expect(launch(dataDir, ['postgres'], { clone, env: { PATH } }).ready).rejects.toThrow(
      /unshare: not on this host.*setpriv: not on this host.*ordinary user/s,
    );
    expect(statSync(dataDir).mode & 0o777).toBe(0o700);
    chmodSync(home, 0o755);
    expect(await ownerOfWorkingDatabase(PATH)).toBe(NOBODY);
  });

  test('an ordinary user with no home runs both servers', async () => {
    const { program } = await launch(scratch(), ['program']).ready;
    const [node, TEMPORAL_CLI, own] = ['node', 'temporal', 'own'].map((name) => join(home, name));
    cpSync(process.execPath, node);
    cpSync(program, TEMPORAL_CLI, { dereference: true });
    mkdirSync(own);
    execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, own, clone]);
    chmodSync(home, 0o755);

    const env = { TEMPORAL_CLI, HOME: join(home, 'missing') };
    const run = launch('data', ['postgres', 'temporal'], {
      clone,
      node,
      cwd: own,
      env,
      uid: NOBODY,
      gid: NOBODY,
    });
    const { url, uiUrl } = await run.ready;
    expect(await sql(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    expect((await fetch(uiUrl)).status).toBe(200);
    expect(await run.stop()).toBe(0);
  });
});
