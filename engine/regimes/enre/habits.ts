import type { Habit } from '../regime.ts';

const settled = { daysPerMonth: '30.5', scaleBrackets: 'yes', capacityBasis: 'larger', totalRounding: 'none' };
const edenor = { distributor: 'edenor', source: 'Facturas de EDENOR, 2021 a 2025' };
const edesur = { distributor: 'edesur', source: 'Facturas de EDESUR, 2024 a 2026' };

export const ENRE_HABITS: Habit[] = [
  ...[edenor, edesur].flatMap((own) => [
    { ...own, values: { ...settled, pricesAreRounded: 'no' } },
    { ...own, categories: /^T1/, values: { monthCount: 'days' } },
    { ...own, categories: /^T[23]/, values: { monthCount: 'cycle', excessSurcharge: '0.5' } },
  ]),
  {
    ...edenor,
    values: {
      segmentKwhDecimals: '2',
      segmentKwDecimals: '2',
      segmentRounding: 'half-up',
      countsBothDates: 'no',
      blockLimits: 'cut',
      halves: 'days',
      prepaidSteps: 'derived',
    },
  },
  { ...edesur, values: { printedDecimalMark: 'point' } },
  {
    ...edesur,
    categories: /^T1/,
    values: { segmentKwhDecimals: '0', segmentRounding: 'down', countsBothDates: 'no', halves: 'daily-mean' },
  },
  // It doesn't round at all. Six decimals are as good, and can be printed.
  {
    ...edesur,
    categories: /^T[23]/,
    values: {
      segmentKwhDecimals: '6',
      segmentRounding: 'half-up',
      countsBothDates: 'yes',
      lateInterest: 'after-taxes',
    },
  },
];
