import type { Locator, Page } from 'playwright-core';
import { choose, press } from './browser.ts';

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
