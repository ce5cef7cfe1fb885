import type { Locator, Page } from 'playwright-core';
import { choose, input, press } from './browser.ts';
import type { Client } from './client.ts';

export function openTab(page: Page, name: string) {
  return page.getByRole('tab', { name, exact: true }).click();
}

/** Presses Save, and waits for its bar to go. */
export async function save(page: Page) {
  await press(page, 'Save');
  await page.getByText('You have unsaved changes.').waitFor({ state: 'detached' });
}

/** Fills in the one blank test of a condition: this field is this choice. */
export async function addCondition(scope: Locator, field: string, choice: string) {
  await choose(scope, 'Field', field);
  await choose(scope, 'Values', choice);
  await scope.page().keyboard.press('Escape');
}

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export function openMenu(page: Page, name: string) {
  return page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name, exact: true }).click();
}

/** Presses a button that opens a dialog, and then the dialog's button of the same name. */
export async function decide(page: Page, action: string) {
  await press(page, action);
  await confirm(page, action);
}

export async function confirm(page: Page, action: string) {
  await press(page.getByRole('dialog'), action);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** From a list of configurations to the first draft of a new one. */
export async function create(
  page: Page,
  noun: string,
  typed: Record<string, string>,
  chosen: Record<string, string> = {},
) {
  await press(page, `New ${noun}`);
  for (const [label, text] of Object.entries(typed)) await input(page, label).fill(text);
  for (const [label, option] of Object.entries(chosen)) await choose(page, label, option);
  await confirm(page, 'Create draft');
  await page.getByRole('button', { name: 'Submit for approval' }).waitFor();
}

export async function chooseFile(page: Page, content: string | Buffer) {
  await press(page, 'Import a file');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'values.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });
}

export async function importFile(page: Page, content: string) {
  await chooseFile(page, content);
  await confirm(page, 'Import');
}

/** In the journey builder: presses the button that adds a step, and names the step. */
export async function addStep(page: Page, button: string, name: string, taskType?: string) {
  await press(page, button);
  await page.locator('[aria-current=true]', { hasText: /New (stage|process|task)$/ }).waitFor();
  await input(page, 'Name').fill(name);
  if (taskType) await choose(page, 'Task type', taskType);
}

/** What the page's version changes in version 1, as "action: place". */
export async function changesOf(api: Client, page: Page, queries: string): Promise<string[]> {
  const [, id, number] = /([\da-f-]{36})\/(\d+)/.exec(page.url())!;
  const { items } = await api.get(`${queries}/${id}/version/${number}/changes?since=1`);
  return items.map(({ action, place }: any) => `${action}: ${place.join(' › ')}`);
}

/** The page's version, as the API has it. */
export function versionOf(api: Client, page: Page, queries: string) {
  const [, id, number] = /([\da-f-]{36})\/(\d+)/.exec(page.url())!;
  return api.get(`${queries}/${id}/version/${number}`);
}

/** From a list of configurations to the next draft of one of them. */
export async function newDraftOf(page: Page, name: string) {
  await page.getByRole('link', { name, exact: true }).click();
  await press(page, 'New draft');
  await page.getByRole('button', { name: 'Submit for approval' }).waitFor();
}
