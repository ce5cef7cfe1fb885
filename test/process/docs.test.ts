import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, SHORT_DEMO, startDev } from '../support/anteroom.ts';
import { cleanUp, scratch } from './fixtures/embedded.ts';

const pages = ['README.md', 'baseline/README.md', 'deploy/README.md']
  .concat(readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`))
  .filter((name) => name.endsWith('.md'))
  .map((name) => join(root, name));

const prose = (page: string) => readFileSync(page, 'utf8').replace(/```[^]*?```/g, '');
const anchorsOf = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const links = pages.flatMap((page) =>
  [...prose(page).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map(([text, path, anchor]) => ({
    ...{ page, text, anchor },
    target: path ? join(dirname(page), path) : page,
  })),
);

test("every link in the manual leads to a file, and to one of that file's headings", () => {
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken.map(({ page, text }) => `${page}: ${text}`)).toEqual([]);
});

test('another page leads to every page', () => {
  const isLinked = (each: string) => links.some(({ page, target }) => target === each && page !== each);
  expect(pages.filter((page) => page.includes('/docs/') && !isLinked(page))).toEqual([]);
});

test('every route that the manual writes with its method and service is served', () => {
  const withoutVersionOrNames = (route: string) =>
    route.replace(/(?<=\w)\/api\/v\d\//, '/api/').replace(/{\w+}/g, '{}');
  const { paths } = JSON.parse(readFileSync(join(root, 'openapi.json'), 'utf8'));
  const served = Object.entries<object>(paths).flatMap(([path, operations]) =>
    Object.keys(operations).map((method) => withoutVersionOrNames(`${method.toUpperCase()} ${path}`)),
  );
  const written = pages.flatMap(
    (page) => prose(page).match(/(?<=`)(GET|POST|PUT|PATCH|DELETE) (\/\w+)?\/(api|v\d)\/[^`? ]*/g) ?? [],
  );
  expect(written.length).toBeGreaterThan(500);
  expect(written.filter((route) => !served.includes(withoutVersionOrNames(route)))).toEqual([]);
});

test('the code that the architecture page shows is in the source', () => {
  const source = ['domain', 'services', 'workflows']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, `${name}`)),
    )
    .flatMap((file) => (file.endsWith('.ts') ? readFileSync(file, 'utf8') : []))
    .join('');
  const blocks = [...readFileSync(join(root, 'docs/architecture.md'), 'utf8').matchAll(/```ts\n([^]*?)```/g)];
  const squeezed = (code: string) => code.replace(/\s/g, '');
  expect(blocks.length).toBeGreaterThan(5);
  expect(
    blocks.map(([, code]) => code!).filter((code) => !squeezed(source).includes(squeezed(code))),
  ).toEqual([]);
});

describe('the examples in the guides', () => {
  // manual.test.ts runs the tutorial.
  const guides = [
    'console.md',
    'policy.md',
    'journeys.md',
    'screening.md',
    'standing.md',
    'integration.md',
    'orchestration.md',
    'reporting.md',
    'security.md',
    'operations.md',
  ];
  const cwd = scratch();

  /** The code blocks of one language, except those that follow a comment `<!-- not run: REASON -->`. */
  const blocksIn = (guide: string, language: string) =>
    [
      ...readFileSync(join(root, 'docs', guide), 'utf8').matchAll(
        /(<!-- not run: .* -->\s*)?```(\w*)\n([^]*?)```/g,
      ),
    ].flatMap(([, notRun, each, text]) => (!notRun && each === language ? text! : []));

  /** The expected lines that the output lacks, or has in another order. In a line, `…` stands for any text. */
  function linesMissing(expected: string[], output: string) {
    const printed = output.split(/\r?\n/);
    let next = 0;
    return expected.filter((line) => {
      const parts = line.split('…').map((part) => part.replace(/[^\w ]/g, '\\$&'));
      const pattern = new RegExp(`^${parts.join('.*')}$`);
      const found = printed.findIndex((each, at) => at >= next && pattern.test(each));
      next = Math.max(next, found + 1);
      return found === -1;
    });
  }

  beforeAll(async () => {
    for (const folder of ['bin', 'examples']) symlinkSync(join(root, folder), join(cwd, folder));
    await startDev(join(cwd, '.anteroom'), [...SHORT_DEMO, '--port', '0']);
  });
  afterAll(cleanUp);

  test.each(guides)('%s runs, and prints what its text blocks show', async (guide) => {
    const [setUp] = blocksIn('tutorial.md', 'sh');
    // A server that an example leaves running would keep its output open.
    const script = [`trap 'kill $(jobs -p) 2>/dev/null || true' EXIT`, setUp, ...blocksIn(guide, 'sh')].join(
      '\n',
    );
    // The settings of whoever runs the tests must not lead an example to a real installation.
    const env = { PATH: process.env.PATH };
    const args = ['--norc', '-e', '-o', 'pipefail', '-c', script];
    const { status, stdout, stderr } = spawnSync('bash', args, { cwd, env, encoding: 'utf8' });

    const expected = blocksIn(guide, 'text').flatMap((block) => block.trimEnd().split('\n'));
    expect(expected).not.toEqual([]);
    // The output is on both sides so that a failure shows it.
    const output = { stdout, stderr };
    expect({ status, missing: linesMissing(expected, stdout), output }).toEqual({
      status: 0,
      missing: [],
      output,
    });
  });
});
