import type { Message } from '../message.ts';
import { date, messages, number, text } from '../message.ts';

export const SAY = messages('intervals', {
  unevenBand: ({ step, band }: { step: number; band: string }) => ({
    en: text`Intervals of ${step} minutes can't be split at the edges of the band ${band}.`,
    es: text`Los intervalos de ${step} minutos no se pueden partir en los límites de la banda ${band}.`,
  }),
  clocksChange: ({ moment }: { moment: string }) => ({
    en: text`The clocks change in the middle of an interval at ${date(moment)}.`,
    es: text`La hora oficial cambia en medio de un intervalo, el ${date(moment)}.`,
  }),
  beWithinDay: { en: 'must be at most 1440 minutes', es: 'puede ser como mucho de 1440 minutos' },
  beMoment: {
    en: 'must be written YYYY-MM-DD or YYYY-MM-DDTHH:MM',
    es: 'debe escribirse AAAA-MM-DD o AAAA-MM-DDTHH:MM',
  },
  monthAndDates: {
    en: 'Give either a month or reading dates, not both.',
    es: 'Indique un mes o las fechas de lectura, no ambos.',
  },
  datesOutOfOrder: {
    en: 'dates must be two or more reading dates, in order.',
    es: 'dates debe tener dos o más fechas de lectura, en orden.',
  },
  fault: ({
    moment,
    channel,
    problem,
  }: {
    moment: string;
    channel: Message | undefined;
    problem: string | Message;
  }) => ({
    en: text`${date(moment)} ${channel}${problem}`,
    es: text`${date(moment)} ${channel}${problem}`,
  }),
  injected: { en: 'injected ', es: '(energía inyectada) ' },
  isMissing: { en: 'is missing', es: 'falta' },
  isNoQuantity: ({ value }: { value: string }) => ({
    en: text`is ${value}, which is not a quantity`,
    es: text`es ${value}, que no es una cantidad`,
  }),
  periodTooLong: ({ most }: { most: number }) => ({
    en: text`A period can have at most ${number(most)} days.`,
    es: text`Un período puede tener como mucho ${number(most)} días.`,
  }),
  beyondData: ({ from, to, first, last }: { from: string; to: string; first: string; last: string }) => ({
    en: text`${date(from)} to ${date(to)} lacks many of its intervals: the data runs from ${date(first)} to ${date(last)}.`,
    es: text`Al período del ${date(from)} al ${date(to)} le faltan muchos intervalos: los datos van del ${date(first)} al ${date(last)}.`,
  }),
  offMidnight: ({ step }: { step: number }) => ({
    en: text`The intervals don't line up with midnight: one must start on each multiple of ${step} minutes.`,
    es: text`Los intervalos no coinciden con la medianoche: debe empezar uno en cada múltiplo de ${step} minutos.`,
  }),
  giveInjected: {
    en: 'Energy sent back needs a column of its own, such as kwhInjected.',
    es: 'La energía inyectada necesita una columna propia, como kwhInjected.',
  },
  giveFillGaps: {
    en: 'To estimate short gaps, give --fill-gaps (fillGaps in the API).',
    es: 'Para estimar los huecos cortos, use --fill-gaps (fillGaps en la API).',
  },
  incomplete: ({
    from,
    to,
    lacking,
    count,
    faults,
    advice,
  }: {
    from: string;
    to: string;
    lacking: number;
    count: number;
    faults: Message;
    advice: Message;
  }) => ({
    en: text`${date(from)} to ${date(to)} lacks ${number(lacking)} of its ${number(count)} intervals. The one starting ${faults}. ${advice}`,
    es: text`Al período del ${date(from)} al ${date(to)} no le sirve${lacking > 1 && 'n'} ${number(lacking)} de sus ${number(count)} intervalos. Por su hora de inicio: ${faults}. ${advice}`,
  }),
  goesBack: ({ from, to }: { from: string; to: string }) => ({
    en: text`has the register going back, from ${number(from)} to ${number(to)}`,
    es: text`tiene un retroceso del medidor, de ${number(from)} a ${number(to)}`,
  }),
  registerInKw: { en: 'A register counts kWh, not kW.', es: 'Las lecturas acumuladas son de kWh, no de kW.' },
  tooManyGaps: {
    en: 'More than a tenth of the intervals are missing, which is too many to fill.',
    es: 'Falta más de la décima parte de los intervalos: son demasiados para completarlos.',
  },
  looksCumulative: {
    en: 'The values only rise: they look like register reads. Give --cumulative to bill their differences, or --no-cumulative if each is one interval (cumulative in the API).',
    es: 'Los valores solo suben: parecen lecturas acumuladas. Use --cumulative para facturar sus diferencias, o --no-cumulative si cada uno es un intervalo (cumulative en la API).',
  },
  beValues: ({ most }: { most: number }) => ({
    en: text`must be a list of 1 to ${number(most)} values`,
    es: text`debe ser una lista de 1 a ${number(most)} valores`,
  }),
  notShown: ({ field, flag }: { field: string; flag: Message }) => ({
    en: text`${field} is missing, and the data doesn't show it. Give ${flag}.`,
    es: text`Falta ${field}, y los datos no lo muestran. Use ${flag}.`,
  }),
  startFlag: { en: '--start, such as 2018-01-01', es: '--start, por ejemplo 2018-01-01' },
  stepFlag: { en: '--step, such as 60', es: '--step, por ejemplo 60' },
  unitFlag: { en: '--unit kwh or --unit kw, or --unit wh', es: '--unit kwh o --unit kw, o bien --unit wh' },
  spanTooLong: ({ most }: { most: number }) => ({
    en: text`Interval data can span at most ${number(most)} days.`,
    es: text`Los datos por intervalos pueden abarcar como mucho ${number(most)} días.`,
  }),
  unclearStamps: ({ first, last }: { first: string; last: string }) => ({
    en: text`The stamps run from ${date(first)} to ${date(last)}, which doesn't show whether they mark the start or the end of an interval. Give --stamp start or --stamp end (stamp in the API).`,
    es: text`Las horas van del ${date(first)} al ${date(last)}, y eso no muestra si marcan el inicio o el final de un intervalo. Use --stamp start o --stamp end (stamp en la API).`,
  }),
  oddStep: ({ step, valid }: { step: number; valid: string }) => ({
    en: text`The rows are ${number(step)} minutes apart. Intervals must last one of ${valid} minutes.`,
    es: text`Entre las filas hay ${number(step)} minutos. Los intervalos deben durar una de estas cantidades de minutos: ${valid}.`,
  }),
  sparseRows: ({ rows, count, first, last }: { rows: number; count: number; first: string; last: string }) => ({
    en: text`The ${number(rows)} rows span ${number(count)} intervals, from ${date(first)} to ${date(last)}. Check their dates, or split the file.`,
    es: text`Las ${number(rows)} filas abarcan ${number(count)} intervalos, del ${date(first)} al ${date(last)}. Revise sus fechas, o divida el archivo.`,
  }),
  offStep: ({ moment, step }: { moment: string; step: number }) => ({
    en: text`${date(moment)} is not a whole number of ${step}-minute intervals from the other stamps.`,
    es: text`${date(moment)} no está a un número entero de intervalos de ${step} minutos de las demás horas.`,
  }),
  repeatedRow: {
    en: 'A row that repeats another exactly is counted once.',
    es: 'Una fila que repite exactamente otra se cuenta una sola vez.',
  },
  givenTwice: ({ first, second }: { first: number; second: number }) => ({
    en: text`is given twice, in rows ${first} and ${second}, with different values`,
    es: text`figura dos veces, en las filas ${first} y ${second}, con valores distintos`,
  }),
  badRow: ({ row, cause }: { row: number; cause: Message }) => ({
    en: text`Row ${row} can't be used. ${cause}`,
    es: text`La fila ${row} no se puede usar. ${cause}`,
  }),
  spoilt: ({ from, to, cause }: { from: string; to: string; cause: Message }) => ({
    en: text`${date(from)} to ${date(to)} has no reading. ${cause}`,
    es: text`El período del ${date(from)} al ${date(to)} queda sin lectura. ${cause}`,
  }),
  oddWindow: ({ minutes, step }: { minutes: number; step: number }) => ({
    en: text`Demand can't be averaged over ${minutes} minutes: that is not a whole number of ${step}-minute intervals.`,
    es: text`La demanda no se puede promediar en ${minutes} minutos: no es un número entero de intervalos de ${step} minutos.`,
  }),
  outOfLine: ({
    account,
    moment,
    value,
    unit,
  }: {
    account: string | undefined;
    moment: string;
    value: string;
    unit: string;
  }) => ({
    en: text`The interval starting ${date(moment)}${account && ` of account ${account}`} has ${number(value)} ${unit}, far above the rest of its period. It is counted: check that it isn't a meter's error.`,
    es: text`El intervalo que empieza el ${date(moment)}${account && ` de la cuenta ${account}`} tiene ${number(value)} ${unit}, mucho más que el resto de su período. Se cuenta: verifique que no sea un error del medidor.`,
  }),
  stray: ({ moment }: { moment: string }) => ({
    en: text`${date(moment)} is far from the rows on either side of it.`,
    es: text`${date(moment)} está lejos de las filas vecinas.`,
  }),
});
