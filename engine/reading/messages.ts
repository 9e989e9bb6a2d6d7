import type { Numeric } from '../decimal.ts';
import type { Message } from '../message.ts';
import { date, messages, number, text } from '../message.ts';

export const SAY = messages('reading', {
  moment: {
    en: 'must be written YYYY-MM-DDTHH:MM',
    es: 'debe escribirse AAAA-MM-DDTHH:MM',
  },
  oneOrTwo: {
    en: 'must be 1 or 2',
    es: 'debe ser 1 o 2',
  },
  oneOrThree: {
    en: 'must be 1 or 3',
    es: 'debe ser 1 o 3',
  },
  digits: {
    en: 'must be a whole number from 1 to 12',
    es: 'debe ser un número entero de 1 a 12',
  },
  monthAndDates: {
    en: 'Give either month, or previousDate and currentDate, not both.',
    es: 'Indique el mes o las dos fechas, no ambos.',
  },
  noPeriod: ({ field }: { field: string }) => ({
    en: `${field} is missing: give month, or previousDate and currentDate.`,
    es: `Falta ${field}: indique el mes, o las dos fechas de lectura.`,
  }),
  datesReversed: ({ currentDate, previousDate }: { currentDate: string; previousDate: string }) => ({
    en: text`currentDate (${date(currentDate)}) must be after previousDate (${date(previousDate)}).`,
    es: text`La fecha actual (${date(currentDate)}) debe ser posterior a la anterior (${date(previousDate)}).`,
  }),
  tooLong: ({ days }: { days: number }) => ({
    en: `currentDate is more than ${days} days after previousDate.`,
    es: `Entre las dos fechas hay más de ${days} días.`,
  }),
  tooShortForHalves: ({ days }: { days: number }) => ({
    en: `instalment is for half of a two-month reading, of ${days} days or more. Give the whole reading's dates and kWh.`,
    es: `La mitad (instalment) es de una lectura bimestral, de ${days} días o más. Indique las fechas y el consumo de toda la lectura.`,
  }),
  amountPaid: {
    en: 'amountPaid is for a prepaid top-up: give it with kwhBoughtBefore, in place of kwh.',
    es: 'amountPaid es de una recarga prepaga: indíquelo con kwhBoughtBefore, en lugar de kwh.',
  },
  topUpMonth: {
    en: 'month is missing: a prepaid top-up belongs to a calendar month.',
    es: 'Falta el mes: una recarga prepaga es de un mes calendario.',
  },
  unreadQuote: {
    en: "An unread meter is estimated from its account's history, so it can be issued but not quoted.",
    es: 'Un medidor sin lectura se estima al emitir, con la historia de su cuenta: no se puede calcular aparte.',
  },
  pastWrap: ({ turn }: { turn: Numeric }) => ({
    en: text`A read is not below meterWrapsAt (${number(turn)}).`,
    es: text`Una lectura no es menor que el tope del medidor (${number(turn)}).`,
  }),
  pastDigits: ({ digits }: { digits: string }) => ({
    en: `A read has more digits than meterDigits (${digits}).`,
    es: `Una lectura tiene más de ${digits} dígitos, que son los del medidor.`,
  }),
  backwards: ({ last, to, first, from }: { last: string; to: Numeric; first: string; from: Numeric }) => ({
    en: text`${last} (${number(to)}) is below ${first} (${number(from)}). If the meter was changed, give removedMeterRead and installedMeterRead. Only if the register rolled over, give meterDigits.`,
    es: text`La lectura ${last} (${number(to)}) es menor que ${first} (${number(from)}). Si se cambió el medidor, indique la lectura de retiro y la de instalación. Solo si el medidor dio la vuelta, indique sus dígitos.`,
  }),
  missingRead: ({ field, advice }: { field: string; advice: Message }) => ({
    en: text`${field} is missing: ${advice}.`,
    es: text`Falta ${field}: ${advice}.`,
  }),
  bandsDisagree: ({
    whole,
    stated,
    bands,
    total,
  }: {
    whole: string;
    stated: Numeric;
    bands: string;
    total: Numeric;
  }) => ({
    en: text`${whole} is ${number(stated)}, but the bands don't add up to it: ${bands} is ${number(total)}.`,
    es: text`${whole} es ${number(stated)}, pero las bandas (${bands}) suman ${number(total)}.`,
  }),
  kwhDisagrees: ({ kwh, metered }: { kwh: Numeric; metered: Numeric }) => ({
    en: text`kwh is ${number(kwh)}, but previousRead and currentRead give ${number(metered)}.`,
    es: text`El consumo es ${number(kwh)}, pero las lecturas dan ${number(metered)}.`,
  }),
  multiplierAlone: {
    en: 'multiplier applies to previousRead and currentRead, which are missing. Give them, or kwh alone.',
    es: 'El multiplicador se aplica a las lecturas, que faltan. Indíquelas, o solo el consumo.',
  },
  kwDisagrees: ({ kw, highest }: { kw: Numeric; highest: Numeric }) => ({
    en: text`kw is ${number(kw)}, but the higher of kwPeak and kwOffPeak is ${number(highest)}.`,
    es: text`La demanda es ${number(kw)}, pero la mayor de sus bandas es ${number(highest)}.`,
  }),
  needed: ({ field, category }: { field: string; category: string }) => ({
    en: `${field} is missing, and ${category} needs it.`,
    es: `Falta ${field}, que la tarifa ${category} necesita.`,
  }),
  ifUnread: {
    en: "If the meter wasn't read, give readingType unread.",
    es: 'Si no se leyó el medidor, indique el tipo de lectura «sin lectura».',
  },
  ifChanged: {
    en: 'If the meter was changed, give removedMeterRead and installedMeterRead.',
    es: 'Si se cambió el medidor, indique la lectura de retiro y la de instalación.',
  },
  rollover: ({ from, to, advance, cause }: { from: Numeric; to: Numeric; advance: Numeric; cause: Message }) => ({
    en: text`From ${number(from)} to ${number(to)} the register would have rolled over by ${number(advance)}, much of a whole turn. ${cause}`,
    es: text`De ${number(from)} a ${number(to)} el medidor habría dado gran parte de una vuelta, con un avance de ${number(advance)}. ${cause}`,
  }),
  beyondDemand: ({ kw, most, kwh }: { kw: Numeric; most: Numeric; kwh: Numeric }) => ({
    en: text`${number(kw)} kW can give at most ${number(most)} kWh in these days, not ${number(kwh)}. The multiplier doesn't apply to kw: give the demand already multiplied.`,
    es: text`${number(kw)} kW dan como mucho ${number(most)} kWh en esos días, no ${number(kwh)}. El multiplicador no se aplica a la demanda: indíquela ya multiplicada.`,
  }),
  unlessConfirmed: ({ cause }: { cause: Message }) => ({
    en: text`${cause} To bill it as it is, mark it confirmed.`,
    es: text`${cause} Para facturarla así, márquela como confirmada.`,
  }),
  bothReads: { en: 'give both meter reads', es: 'indique las dos lecturas del medidor' },
  bothMeters: {
    en: 'a meter change needs both reads of each meter',
    es: 'un cambio de medidor necesita las dos lecturas de cada uno',
  },
});
