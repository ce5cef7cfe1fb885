import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../support/anteroom.ts';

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
