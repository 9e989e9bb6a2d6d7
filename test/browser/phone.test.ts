import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { afterAll, expect, test } from 'vitest';
import { billPdf } from '../support/bill-pdf.ts';
import { localApi } from '../support/local.ts';
import { launchChromium } from './chromium.ts';
import { letters, openPage, press, question, uploadTo, violations } from './person.ts';

const api = await localApi();
const browser = await launchChromium();
afterAll(() => browser.close());

const PHONE = { width: 360, height: 640 };
const open = (context) => openPage(browser, api, PHONE, context);

/** SCREENSHOTS names a folder for the pictures. */
async function look(page, name) {
  expect(await violations(page)).toEqual([]);
  if (!process.env.SCREENSHOTS) return;
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-whole.png`), fullPage: true });
}

async function expectOnFirstScreen(page, selector) {
  const { y, height } = await page.locator(selector).boundingBox();
  expect(await page.evaluate(() => window.scrollY)).toBe(0);
  expect(y + height).toBeLessThanOrEqual(PHONE.height);
}

const home = (from, to, kwh, total) => ({
  Distribuidora: 'edenor',
  'Fecha de la lectura anterior': from,
  'Fecha de la lectura actual': to,
  'Consumo (kWh)': kwh,
  'Total a pagar': total,
  Tarifa: 'T1-R',
  'Dónde está el suministro': 'caba',
});

test('it opens on the upload, in under 100 KB, with nothing chosen and no name of ours', async (context) => {
  const { page, answer, submit } = await open(context);
  const bytes = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (entry.decodedBodySize ?? 0), 0),
  );
  await context.annotate(`First load: ${bytes} bytes`);
  expect(bytes).toBeLessThan(100_000);
  await expectOnFirstScreen(page, '#typing');
  await look(page, 'start');
  await page.getByText('escribir los datos').click();
  const shown = await page
    .locator('form :is(input, select):visible')
    .evaluateAll((all) => all.map((one) => one.id + one.value));
  expect(shown).toEqual(['distributor', 'previousDate', 'currentDate', 'kwh', 'total']);
  for (const name of await page.locator('#distributor option').evaluateAll((all) => all.map(({ value }) => value))) {
    await answer({ Distribuidora: name });
    if (name && name !== 'otra') await answer({ Tarifa: { index: 2 } });
    expect(await page.locator('form').textContent()).not.toMatch(/example|oceba|CTT|1997|-SUB|inventad/i);
  }
  const { Tarifa: _, ...untariffed } = home('2026-10-31', '2026-11-30', '380', '84.518,79');
  await page.reload();
  await answer(untariffed);
  await submit();
  expect(await page.locator('#category-error').textContent()).toContain('Elija su tarifa');
  await look(page, 'form');
});

test('a right bill is green on the first screen', async (context) => {
  const { page, verdict } = await open(context);
  await uploadTo(page, await billPdf());
  expect(await verdict()).toBe('La factura es correcta.');
  await expectOnFirstScreen(page, '.verdict.right');
  await look(page, 'right');
});

test('an overcharge has no letter until every figure is confirmed, and then one to copy or save', async (context) => {
  const { page, answer, verdict } = await open(context);
  await uploadTo(page, await billPdf('wrong'));
  expect(await verdict()).toBe('Le cobraron $ 11.415,81 de más.');
  await expectOnFirstScreen(page, '.verdict.wrong');
  await look(page, 'overcharged');
  for (const box of await page.getByRole('checkbox').all()) {
    expect(await letters(page)).toBe(0);
    await box.check();
  }
  await answer({ 'Su nombre': 'Íñigo Dvořák 李' });
  await look(page, 'letter');
  await page.getByRole('button', { name: 'Copiar la carta' }).click();
  await page.getByText('Copiada.').waitFor();
  const blank = await browser.newPage();
  await blank.setContent('<textarea autofocus></textarea>');
  await blank.locator('textarea').press('ControlOrMeta+V');
  expect(await blank.locator('textarea').inputValue()).toMatch(/A EDENOR.*Dvořák 李.*11\.415,81/s);
  await blank.close();
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByText('Guardar como PDF').click()]);
  const { text } = await extractText(new Uint8Array(await readFile(await saved.path())), { mergePages: true });
  expect(text).toMatch(/A EDENOR.*Íñigo Dvorák \?.*11\.415,81.*Atentamente/s);
  if (process.env.SCREENSHOTS) await saved.saveAs(join(process.env.SCREENSHOTS, 'letter.pdf'));
  await page.getByRole('checkbox').first().uncheck();
  expect(await letters(page)).toBe(0);
});

test('a bill with no table is estimated, and far above that it may ask for an explanation', async (context) => {
  const { page, answer, submit, verdict } = await open(context);
  await answer(home('2026-11-16', '2026-12-16', '320', '73.900,50'));
  await submit();
  expect(await verdict()).toContain('dentro de lo esperable');
  await expectOnFirstScreen(page, '.verdict.unknown');
  await look(page, 'estimated');
  await answer({ 'Total a pagar': '739.000,50' });
  await submit();
  await expectOnFirstScreen(page, '.verdict.look');
  await look(page, 'far-above');
  await page.getByRole('button', { name: 'Preparar el pedido' }).click();
  expect(await page.locator('.letter').textContent()).toMatch(/pedido de explicación.*739\.000,50/s);
  expect(await violations(page)).toEqual([]);
});

test('swapped digits get a question, whose answer leads to the field', async (context) => {
  const { page, answer, submit, verdict } = await open(context);
  await answer({
    ...home('2026-10-31', '2026-11-30', '308', '84.518,79'),
    'Subtotal, antes de impuestos': '66.350,13',
  });
  await submit();
  expect([await question(page), await letters(page)]).toEqual([expect.stringContaining('308 kWh'), 0]);
  await expectOnFirstScreen(page, '#question');
  await look(page, 'slip');
  await press(page, 'Corregir');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('kwh');
  await answer({ 'Consumo (kWh)': '380' });
  await submit();
  expect(await verdict()).toBe('La factura es correcta.');
});

test.for([
  ['cordoba', 'general'],
  ['caba', 'general'],
  ['jujuy', 'jujuy'],
  ['buenos-aires', 'buenos-aires'],
])('another distributor in %s is checked by the rules of %s', async ([jurisdiction, regime], context) => {
  const { page, answer, submit, verdict } = await open(context);
  const {
    Distribuidora: _,
    'Dónde está el suministro': __,
    ...bill
  } = home('2026-10-01', '2026-10-31', '200', '60.000');
  await answer({ Distribuidora: 'otra', 'Provincia o país': jurisdiction, ...bill });
  const [request] = await Promise.all([page.waitForRequest('**/v1/checks'), submit()]);
  expect(request.postDataJSON()).toMatchObject({ regime, reading: { jurisdiction } });
  expect(await verdict()).toContain('No tenemos los precios');
});

test('a file that names no distributor that we know is asked for its province, and keeps what was read', async (context) => {
  const { page, answer, submit, verdict } = await open(context);
  await uploadTo(page, await billPdf('right', { issuer: 'Cooperativa del Valle' }));
  expect(await verdict()).toContain('nos falta un dato');
  await press(page, 'Completar ese dato');
  await answer({ 'Provincia o país': 'cordoba' });
  const [request] = await Promise.all([page.waitForRequest('**/v1/checks'), submit()]);
  expect(request.postDataJSON().reading).toMatchObject({ category: 'T1-R', kwh: '380', jurisdiction: 'cordoba' });
});

test("Panama's large customer can say so", async (context) => {
  const { page, answer, submit } = await open(context);
  await answer({
    Distribuidora: 'ensa',
    Tarifa: 'MTD',
    'Tipo de cliente': 'large-customer',
    '¿La distribuidora compra su potencia?': 'false',
    'Fecha de la lectura anterior': '2026-10-31',
    'Fecha de la lectura actual': '2026-11-30',
    'Consumo (kWh)': '40000',
    'Demanda máxima (kW)': '200',
    'Total a pagar': '4,092.92',
  });
  const [request] = await Promise.all([page.waitForRequest('**/v1/checks'), submit()]);
  expect(request.postDataJSON().reading).toMatchObject({ supply: 'large-customer', capacityFromDistributor: false });
  await expectOnFirstScreen(page, '.verdict');
});

test("a shop's labels take two lines at most", async (context) => {
  const { page, answer, submit } = await open(context);
  const { 'Total a pagar': _, ...bill } = home('2026-10-31', '2026-11-30', '6000', '');
  await answer({
    ...bill,
    Tarifa: 'T2',
    'Demanda máxima (kW)': '20',
    'Potencia contratada (kW)': '45',
    'Concepto 1': 'Cargo por capacidad de suministro contratada',
    'Importe 1': '1.234.567,89',
    'Concepto 2': 'Cargo variable',
    'Importe 2': '1.000.000,00',
  });
  await submit();
  await page.getByRole('table').waitFor();
  const heights = await page.locator('tbody th').evaluateAll((all) => all.map((one) => one.offsetHeight));
  expect(Math.max(...heights)).toBeLessThan(50);
  await look(page, 'shop');
});
