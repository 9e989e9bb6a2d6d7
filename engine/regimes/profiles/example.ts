/** A made-up bill: 395 kWh, charged at the prices of R3 instead of R2. */
export const EXAMPLE = {
  distributor: 'edenor',
  category: 'T1-R',
  jurisdiction: 'caba',
  periodKind: 'month',
  month: '11/2026',
  kwh: '395',
  subtotal: '82.971,84',
};
export const EXAMPLE_LINES = [
  { label: 'Cargo fijo', amount: '13.100,68' },
  { label: 'Cargo variable', amount: '69.871,16' },
];
