import { textPdf } from './pdf.ts';

/**
 * A made-up bill on EDENOR's real prices of November 2026: 3,989.51 × 30 / 30.5 + 380 × 164.279, with 21% and 6.383% on it.
 * The wrong one charges the next bracket's fixed price, and its sums follow.
 */
const AMOUNTS = {
  right: ['3.924,11', '66.350,13', '13.933,53', '4.235,13', '84.518,79'],
  wrong: ['12.885,91', '75.311,93', '15.815,51', '4.807,16', '95.934,60'],
};

export function billRows(kind = 'right', { issuer = 'edenor.com', year = 2026, kwh = 380 } = {}) {
  const [fixed, subtotal, iva, municipal, total] = AMOUNTS[kind];
  return [
    `${issuer}||Total a pagar|$ ${total}`,
    'Titular: PERSONA DE PRUEBA|Cuenta 1234567890',
    '2do. vencimiento con recargo|||$ 120.000,00',
    'Tarifa: T1-R2|Situación IVA: CONSUMIDOR FINAL',
    `Período de consumo: 31/10/${year} al 30/11/${year}`,
    `Lectura anterior|1000`,
    `Lectura actual|${1000 + kwh}`,
    `Total consumo|${kwh} kWh en 30 días`,
    'Evolución de su consumo|412|388|301',
    `Cargo fijo|||${fixed}`,
    'Cargo variable|380 kWh|164,279|62.426,02',
    `Subtotal|||${subtotal}`,
    `Impuesto al Valor Agregado||21,00 %|${iva}`,
    `Contribución Municipal||6,383 %|${municipal}`,
    `Total a pagar|||${total}`,
    'Recargo por pago fuera de término|||900,00',
    `Talón de pago. Total al vencimiento|||${total}`,
  ];
}

export const billPdf = (kind, options) => textPdf([billRows(kind, options)]);
