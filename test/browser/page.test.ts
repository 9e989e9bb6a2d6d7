import { afterAll, describe, expect, test } from 'vitest';
import { billPdf } from '../support/bill-pdf.ts';
import { localApi } from '../support/local.ts';
import { scanPdf } from '../support/pdf.ts';
import { launchChromium } from './chromium.ts';
import { confirmAll, letters, openPage, press, question, uploadTo } from './person.ts';

const api = await localApi();
const browser = await launchChromium();
afterAll(() => browser.close());

describe.each([
  ['a phone', 360, 740],
  ['a desktop', 1280, 800],
])('on %s', (_, width, height) => {
  const open = (context) => openPage(browser, api, { width, height }, context);

  const SUBTOTAL = 'Subtotal, antes de impuestos';
  const HOME = { Distribuidora: 'edenor', Tarifa: 'T1-R' };
  const FEBRUARY = { ...HOME, 'Su factura indica': 'month', 'Mes facturado': '02/2018' };

  test('a right bill, typed the Argentine way and sent from the keyboard', async (context) => {
    const { page, answer, verdict } = await open(context);
    await answer({
      ...HOME,
      'Dónde está el suministro': 'caba',
      'Fecha de la lectura anterior': '2018-03-05',
      'Fecha de la lectura actual': '2018-05-05',
      'Consumo (kWh)': '700',
      [SUBTOTAL]: '$ 1.245,86',
    });
    await page.keyboard.press('Enter');
    expect(await verdict()).toBe('El subtotal es correcto.');
    expect(await page.evaluate(() => document.activeElement.tagName)).toBe('H2');
    expect(await page.locator('#result').textContent()).toMatch(/Adónde va.*Energía\$ 1\.076,60.*700 de 800 kWh/);
    expect(await page.getByText('Carta de reclamo').count()).toBe(0);
  });

  test('a right bill, typed the Panamanian way, with only the fields that its tariff needs', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({ Distribuidora: 'edemet' });
    expect(await page.getByLabel('Demanda máxima (kW)').count()).toBe(0);
    await answer({
      Tarifa: 'BTD',
      'Su factura indica': 'month',
      'Mes facturado': 'marzo 2025',
      'Consumo (kWh)': '56,000',
      'Demanda máxima (kW)': '220',
      [SUBTOTAL]: '12,281.82',
    });
    expect(await page.locator('form').textContent()).toMatch(
      /Lo leemos como 56000, sin decimales.*hasta el 31\/12\/2025/s,
    );
    await submit();
    expect(await verdict()).toBe('El subtotal es correcto.');
  });

  test('the example is a wrong bill, with its cause and a letter that prints alone', async (context) => {
    const { page, answer, verdict } = await open(context);
    await page.getByRole('button', { name: 'Ver un ejemplo' }).click();
    // Due: 3989.51 + 395 × 164.279 = 68879.72.
    expect(await verdict()).toBe('Le cobraron $ 14.092,12 de más, antes de impuestos.');
    expect(await page.getByRole('row', { name: /Cargo fijo/ }).textContent()).toContain('13.100,68+9.111,173.989,51');
    await confirmAll(page);
    await answer({ 'Su nombre': '<img src=x> Ñandú' });
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('body').innerText()).toMatch(
      /^\d+ de \w+ de \d{4}\s+A EDENOR.*Yo, <img src=x> Ñandú.*tramo R3.*25 % \(\$ 3\.523,03\)/s,
    );
    expect(await page.locator('img').count()).toBe(0);
  });

  // EDESUR, subsidised, 280 kWh: the subtotal is 29,062.31 and the total 38,195.14.
  const BILL = {
    Distribuidora: 'edesur',
    Tarifa: 'T1-R',
    '¿Su factura dice «Con subsidio» o «Subsidio Estado Nacional»?': 'yes',
    'Dónde está el suministro': 'buenos-aires',
    'Fecha de la lectura anterior': '2026-10-14',
    'Fecha de la lectura actual': '2026-11-13',
    'Consumo (kWh)': '280',
  };
  const TOTAL = 'Total a pagar';

  test('a total with street lighting is asked about, one question at a time', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({ ...BILL, [TOTAL]: '44,695.14' });
    await submit();
    expect([await verdict(), await question(page), await letters(page)]).toEqual([
      expect.stringContaining('no podemos afirmar que sea un error'),
      expect.stringContaining('saldo anterior'),
      0,
    ]);
    await press(page, 'No');
    expect(await question(page)).toContain('alumbrado');
    await answer({ 'Su importe': '6,500.00' });
    await press(page, 'Sí, agregarlo');
    expect(await verdict()).toBe('Lo que pudimos revisar es correcto.');
    expect(await page.locator('.verdict.right').count()).toBe(0);
    await answer({ 'Consumo (kWh)': '281' });
    expect(await page.locator('#result').textContent()).toBe('');
  });

  test('a total in the wrong box, or rounded to the peso, is no accusation', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({ ...BILL, [SUBTOTAL]: '38.195,14' });
    await submit();
    await press(page, 'Sí, es el total');
    expect(await verdict()).toBe('La factura es correcta.');
    await answer({ [TOTAL]: '38.196' });
    await submit();
    expect(await verdict()).not.toContain('cobraron');
  });

  test('a missing subsidy gives a letter only to someone who is enrolled', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    // The same reading at the full price: 3,705.95 and 44,648.96.
    await answer({ ...BILL, [SUBTOTAL]: '48,354.91' });
    await submit();
    expect([await question(page), await letters(page)]).toEqual([expect.stringContaining('inscripto'), 0]);
    await press(page, 'Sí');
    await confirmAll(page);
    expect([await verdict(), await letters(page)]).toEqual(['Le cobraron $ 19.292,60 de más, antes de impuestos.', 1]);
  });

  test('a distributor that is not listed has its taxes checked, and a wrong year marks its own field', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({
      Distribuidora: 'otra',
      'Provincia o país': 'buenos-aires',
      Tarifa: 'T1-R',
      'Fecha de la lectura anterior': '2024-10-14',
      'Fecha de la lectura actual': '2025-11-13',
      'Consumo (kWh)': '280',
      [SUBTOTAL]: '50.000',
      'Concepto 1': 'IVA 21%',
      'Importe 1': '21.000',
    });
    await submit();
    expect(await page.locator('[aria-invalid]').getAttribute('id')).toBe('previousDate');
    await answer({ 'Fecha de la lectura anterior': '2025-10-14' });
    await submit();
    expect(await verdict()).toContain('10.500,00 de más');
    await confirmAll(page);
    expect(await page.locator('.letter').textContent()).toContain('del 15/10/2025 al 13/11/2025');
  });

  test('a scan, a right bill and a wrong one are read on the device', async (context) => {
    const { page, verdict } = await open(context);
    const sent = [];
    page.on('request', (request) => sent.push(`${request.url()} ${request.postData() ?? ''}`));
    await uploadTo(page, await scanPdf());
    await page.getByText('Es una foto o un escaneo').waitFor();
    await uploadTo(page, await billPdf());
    expect([await verdict(), await page.getByLabel('Consumo (kWh)', { exact: true }).inputValue()]).toEqual([
      'La factura es correcta.',
      '380',
    ]);
    await uploadTo(page, await billPdf('wrong'));
    await page.locator('#confirm').waitFor();
    expect(await verdict()).toBe('Le cobraron $ 11.415,81 de más.');
    expect(sent.map((request) => request.split(' ')[0].slice(api.url.length))).toEqual([
      '/reader.js',
      '/v1/checks',
      '/v1/checks',
    ]);
    expect(sent.join('').length).toBeLessThan(2000);
    expect(sent.join('')).not.toMatch(/PERSONA|1234567890|PDF/);
  });

  test('several bills give a history, with the consumption alert', async (context) => {
    const { page } = await open(context);
    await uploadTo(
      page,
      await billPdf(),
      await billPdf('right', { year: 2025, kwh: 200 }),
      await billPdf('right', { year: 2024, kwh: 180 }),
    );
    expect(await page.locator('#history .card').textContent()).toMatch(
      /noviembre de 2024.*de 2025.*de 2026.*190 kWh.*Ley 24\.240/s,
    );
  });

  test('a typing error is shown at its field, and can be mended', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({ ...FEBRUARY, 'Consumo (kWh)': '1o0', [SUBTOTAL]: '177,43' });
    await submit();
    const focused = () =>
      page.evaluate(() => {
        const { id, ariaInvalid, ariaDescribedByElements } = document.activeElement;
        return { id, ariaInvalid, description: ariaDescribedByElements.map((node) => node.textContent).join(' ') };
      });
    expect(await focused()).toEqual({
      id: 'kwh',
      ariaInvalid: 'true',
      description: expect.stringContaining('Escríbalo así: 1.234,56'),
    });
    await answer({ 'Consumo (kWh)': '100' });
    await submit();
    expect([await verdict(), await page.locator('[aria-invalid]').count()]).toEqual(['El subtotal es correcto.', 0]);
  });

  test("the service's refusal is asked for in Spanish, and shown at its field", async (context) => {
    const { page, answer, submit } = await open(context);
    // The browser logs a refused request as an error.
    page.removeAllListeners('console');
    await answer({ ...FEBRUARY, 'Consumo (kWh)': '100', [SUBTOTAL]: '177,43', 'Lectura anterior del medidor': '5' });
    const [response] = await Promise.all([page.waitForResponse('**/v1/checks'), submit()]);
    expect(response.request().headers()['accept-language']).toBe('es');
    await page.locator('#currentRead[aria-invalid]').waitFor();
    expect(await page.locator('#currentRead-error').textContent()).toMatch(/^Falta currentRead/);
  });

  test('markup in a label stays text, and every control has a name', async (context) => {
    const { page, answer, submit, verdict } = await open(context);
    await answer({
      ...FEBRUARY,
      'Consumo (kWh)': '100',
      'Concepto 1': 'Cargo fijo <b>ñ</b>',
      'Importe 1': '28,43',
      'Concepto 2': '<script>x</script>',
      'Importe 2': '5',
    });
    await submit();
    await verdict();
    expect(await page.locator('#result').textContent()).toMatch(
      /Cargo fijo <b>ñ<\/b>.*Sin verificar: <script>x<\/script>/,
    );
    expect(
      await page.evaluate(
        () => [...document.querySelectorAll('input, select')].filter(({ labels }) => labels.length !== 1).length,
      ),
    ).toBe(0);
  });
});
