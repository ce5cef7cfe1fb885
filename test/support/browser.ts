import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Locator, type Page, type Route } from 'playwright-core';
import { eventually, PATIENCE_MS } from './anteroom.ts';
import type { Client } from './client.ts';
import { givePassword, PASSWORD, teamNamed, newUser } from './people.ts';

const axe = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const GUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

function findChromium(): string {
  const names = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env
    .PATH!.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its program.');
  return found;
}

let browser: Promise<Browser> | undefined;
let complaints: string[] = [];

afterEach(() => {
  const made = complaints;
  complaints = [];
  expect(made).toEqual([]);
});
afterAll(async () => (await browser)?.close());

/** A user of these baseline teams, who has a name and a password. */
export async function colleague(api: Client, name: string, ...teams: string[]) {
  const user = await newUser(api, await Promise.all(teams.map((team) => teamNamed(api, team))));
  const [firstName, lastName = 'Example'] = name.split(' ');
  await api.put(user.path, { email: user.email, firstName, lastName });
  await givePassword(user.id);
  return user;
}

const otherSites: string[] = [];

/** For a site of the test's own, such as an identity provider. */
export function mayVisit(origin: string) {
  otherSites.push(origin);
}

/** Any error in the browser's console, and any request to another site, fails the test that is running. */
function watch(page: Page, baseUrl: string) {
  page.on('console', (message) => {
    if (message.type() === 'error') complaints.push(`${message.text()} (${message.location().url})`);
  });
  page.on('pageerror', (error) => complaints.push(error.stack ?? error.message));
  page.on('request', (request) => {
    const known = [baseUrl, ...otherSites].some((origin) => request.url().startsWith(origin));
    if (/^https?:/.test(request.url()) && !known) complaints.push(request.url());
  });
}

/** Runs steps in which the API is meant to refuse something. The browser logs each refusal as an error. */
export async function refusedWith(status: number, steps: () => Promise<unknown>) {
  await steps();
  const logged = (complaint: string) => complaint.includes(`responded with a status of ${status}`);
  expect(complaints.some(logged)).toBe(true);
  complaints = complaints.filter((complaint) => !logged(complaint));
}

/** Runs in the page. Each request and each answer is late by up to this long, as on a poor network. */
function lag(mostMs: number) {
  const send = fetch;
  const pause = () => new Promise((done) => setTimeout(done, mostMs * Math.random() ** 3));
  globalThis.fetch = (...request) =>
    pause()
      .then(() => send(...request))
      .finally(pause);
}

/** A browser profile of its own, at the sign-in page. */
export async function newVisitor(api: Client): Promise<Page> {
  const { baseUrl } = api.connection;
  browser ??= chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  const context = await (
    await browser
  ).newContext({
    baseURL: baseUrl,
    viewport: { width: 1440, height: 900 },
    locale: 'en-GB',
    timezoneId: process.env.TZ,
    reducedMotion: 'reduce',
  });
  context.setDefaultTimeout(PATIENCE_MS);
  if (process.env.BROWSER_LAG_MS) await context.addInitScript(lag, Number(process.env.BROWSER_LAG_MS));
  context.on('page', (page) => watch(page, baseUrl));
  const page = await context.newPage();
  await page.goto('/');
  return page;
}

export async function signedIn(api: Client, { email }: { email: string }): Promise<Page> {
  const page = await newVisitor(api);
  await page.getByLabel('Firm').fill(api.connection.tenantId);
  await page.getByLabel('Email').fill(email);
  await input(page, 'Password').fill(PASSWORD);
  await press(page, 'Sign in');
  await page.getByRole('navigation', { name: 'Main' }).waitFor();
  return page;
}

/** Keeps back the answer to the page's next request to this address, and gives what lets it go. */
export async function holdBack(page: Page, url: string) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const hold = async (route: Route) => {
    const response = await route.fetch();
    await released;
    await route.fulfill({ response });
  };
  await page.route(url, hold, { times: 1 });
  return release;
}

type Scope = Page | Locator;

/** The input with this label, whether or not it has an asterisk. */
export function input(scope: Scope, label: string): Locator {
  const page = 'page' in scope ? scope.page() : scope;
  const text = new RegExp(`^${label.replace(/[^\w ]/g, '\\$&')}( \\*)?$`);
  return scope.getByLabel(text).and(page.locator('input, textarea, [contenteditable]'));
}

export function press(scope: Scope, name: string) {
  return scope.getByRole('button', { name, exact: true }).click();
}

/** Picks from a dropdown. */
export async function choose(scope: Scope, label: string, option: string) {
  const field = input(scope, label);
  await field.click();
  if (await field.isEditable()) await field.fill(option);
  await field.page().getByRole('option', { name: option, exact: true }).click();
}

/** Waits for the page to reach a state, which can follow the text or click that a test last waited for. */
export async function becomes(read: () => Promise<unknown>, expected: unknown) {
  let last: unknown;
  await eventually(async () => JSON.stringify((last = await read())) === JSON.stringify(expected)).catch(
    (error) => {
      expect(last).toEqual(expected);
      throw error;
    },
  );
}

export function sees(scope: Scope, text: string | RegExp) {
  return scope.getByText(text).filter({ visible: true }).first().waitFor();
}

/**
 * Waits for the page to have loaded, and checks it at two widths: no serious axe finding, no sideways
 * scrolling, and no GUID. With SCREENSHOTS set to a folder, it leaves a picture of each width there.
 */
export async function inspect(page: Page, name: string, { mayShowIds = false } = {}) {
  await page.waitForFunction(
    () => document.querySelector('h1') && !document.querySelector('[aria-busy=true]'),
  );
  for (const width of [1024, 1440]) {
    await page.setViewportSize({ width, height: 900 });
    await page.evaluate(() => scrollTo(0, 0));
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    const path = process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, `${name}-${width}.png`);
    if (path) await page.screenshot({ path, fullPage: (await page.getByRole('dialog').count()) === 0 });
    const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    if (overflow > 0) complaints.push(`${name} is ${overflow} px too wide at ${width}`);
  }
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe);
  const { violations }: any = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  for (const { impact, id, nodes } of violations) {
    if (impact === 'serious' || impact === 'critical')
      complaints.push(`${name}: ${id}: ${nodes[0].html.slice(0, 300)} ${nodes[0].failureSummary}`);
  }
  const id = mayShowIds ? null : GUID.exec(await page.locator('body').innerText());
  if (id) complaints.push(`${name} shows the id ${id[0]}`);
}
