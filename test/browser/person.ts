import axe from 'axe-core';
import { expect } from 'vitest';

/** What a person does on the page. */

/** Every test also holds the page to its own origin, no errors, and no sideways scrolling. */
export async function openPage(browser, api, viewport, { onTestFinished }) {
  const page = await browser.newPage({ viewport, locale: 'es-AR' });
  page.setDefaultTimeout(15_000);
  const troubles = [];
  const isOwn = (url) => [api.url, `blob:${api.url}`, 'data:'].some((start) => url.startsWith(start));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('request', (request) => isOwn(request.url()) || troubles.push(request.url()));
  onTestFinished(async () => {
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    await page.close();
    expect(width).toBeLessThanOrEqual(viewport.width);
    expect(troubles).toEqual([]);
  });
  await page.goto(api.url);
  await page.locator('#file:enabled').waitFor();
  async function answer(answers) {
    for (const [label, value] of Object.entries(answers)) {
      const field = page.getByLabel(label, { exact: true });
      await field.waitFor({ state: 'attached' });
      for (const closed of await page.locator('details:not([open])', { has: field }).evaluateAll(idsOf))
        await page.locator(`#${closed} > summary`).click();
      if (await field.evaluate((node) => node.tagName === 'SELECT')) await field.selectOption(value);
      else await field.fill(value);
    }
  }
  const submit = () => page.getByRole('button', { name: 'Revisar mi factura' }).click();
  return { page, answer, submit, verdict: () => page.locator('#verdict').textContent() };
}

const idsOf = (nodes) => nodes.map(({ id }) => id);

export const press = (page, name) => page.locator('#question').getByRole('button', { name, exact: true }).click();
export const question = (page) => page.locator('#question > p').textContent();
export const letters = (page) => page.locator('.letter').count();

export const uploadTo = (page, ...buffers) =>
  page
    .locator('#file')
    .setInputFiles(buffers.map((buffer, index) => ({ name: `f${index}.pdf`, mimeType: 'application/pdf', buffer })));

export async function confirmAll(page) {
  await page.locator('#confirm').waitFor();
  for (const box of await page.getByRole('checkbox').all()) await box.check();
}

export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => globalThis.axe.run());
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
}
