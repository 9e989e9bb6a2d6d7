import type { Message } from '../../message.ts';
import { date, messages, number, text } from '../../message.ts';

export const SAY = messages('printed-tables', {
  prepaidMismatch: ({
    category,
    rate,
    ordinary,
    expected,
  }: {
    category: string;
    rate: string;
    ordinary: string;
    expected: string;
  }) => ({
    en: text`${category} ends at ${number(rate)}, but ${ordinary} at ${number(expected)}: these may be another category's prices.`,
    es: text`${category} termina en ${number(rate)}, pero ${ordinary} en ${number(expected)}: pueden ser los precios de otra tarifa.`,
  }),
  twoFiguresFor: ({ price }: { price: Message }) => ({
    en: text`The files give two figures for ${price}.`,
    es: text`Los archivos dan dos cifras para ${price}.`,
  }),
  needsFullPrices: ({ category }: { category: string }) => ({
    en: text`${category} needs the annex of the full prices too, for the kWh beyond its block.`,
    es: text`${category} necesita también el anexo de los precios plenos, para los kWh que superan su bloque.`,
  }),
  notWhole: ({ category, cause }: { category: string; cause: Message }) => ({
    en: text`${category} isn't whole: ${cause}`,
    es: text`${category} está incompleta: ${cause}`,
  }),
  lacksFamily: ({ category, family }: { category: string; family: string }) => ({
    en: text`${category} isn't whole: it has no ${family} price.`,
    es: text`${category} está incompleta: no tiene precio de ${family}.`,
  }),
  feeWithoutCategory: {
    en: 'The files price no category that it applies to.',
    es: 'Los archivos no tienen precios de ninguna tarifa a la que se aplique.',
  },
  twoFigures: { en: 'The files give two figures for it.', es: 'Los archivos le dan dos cifras distintas.' },
  unknownHeading: ({ heading }: { heading: string }) => ({
    en: text`It stands under a heading that isn't known: "${heading}".`,
    es: text`Está bajo un encabezado que no se conoce: "${heading}".`,
  }),
  noCategory: { en: 'It stands under no category.', es: 'No está bajo ninguna tarifa.' },
  unknownCharge: {
    en: 'Its words and unit name no charge that is known.',
    es: 'Sus palabras y su unidad no nombran ningún cargo conocido.',
  },
  unknownFee: {
    en: 'Its words and unit name no fee that is known.',
    es: 'Sus palabras y su unidad no nombran ningún cargo único conocido.',
  },
  unknownUnit: {
    en: "It looks like a price, but its unit isn't known.",
    es: 'Parece un precio, pero su unidad no se conoce.',
  },
  otherDistributor: ({ file, found, distributor }: { file: string; found: string; distributor: string }) => ({
    en: text`${file} has the prices of ${found}, not of ${distributor}.`,
    es: text`${file} tiene los precios de ${found}, no los de ${distributor}.`,
  }),
  socialPrices: {
    en: "The social tariff's prices have no category here.",
    es: 'Los precios de la tarifa social no tienen aquí una tarifa propia.',
  },
  oddColumns: {
    en: "It isn't one number for each known column.",
    es: 'No tiene un número para cada columna conocida.',
  },
  fixedInBlocks: {
    en: 'Its two columns differ, and a fixed charge has no blocks.',
    es: 'Sus dos columnas difieren, y un cargo fijo no tiene bloques.',
  },
  lacksBeyondBlock: {
    en: 'It lacks the price beyond the subsidised block.',
    es: 'Le falta el precio de lo que supera el bloque subsidiado.',
  },
  notWorkbook: ({ file }: { file: string }) => ({
    en: text`${file} is not one of ENRE's tariff workbooks: it has no "Cuadro Tarifario" title.`,
    es: text`${file} no es una planilla de tarifas del ENRE: no tiene el título "Cuadro Tarifario".`,
  }),
  otherStart: ({ file, printed, given }: { file: string; printed: string; given: string }) => ({
    en: text`${file} says that it holds from ${date(printed)}, not from ${date(given)}.`,
    es: text`${file} dice que rige desde el ${date(printed)}, no desde el ${date(given)}.`,
  }),
  valuesOutages: {
    en: "It values outages, and isn't a charge.",
    es: 'Valoriza los cortes de suministro, y no es un cargo.',
  },
  municipalSales: {
    en: 'It is for sales to municipal distributors, which no category covers.',
    es: 'Es para ventas a distribuidoras municipales, que ninguna tarifa cubre.',
  },
  transformerLosses: {
    en: "Transformer losses aren't billed: no source says how they add to a reading.",
    es: 'Las pérdidas de transformación no se facturan: ninguna fuente dice cómo se suman a una lectura.',
  },
  oddNumber: {
    en: "Its number came apart, or isn't written as the document's others are.",
    es: 'Su número está partido, o no está escrito como los demás del documento.',
  },
  unknownCustomers: {
    en: "The annex's title doesn't name customers that a category covers.",
    es: 'El título del anexo no nombra clientes que alguna tarifa cubra.',
  },
  notAnnex: ({ file }: { file: string }) => ({
    en: text`${file} is not one of OCEBA's tariff annexes, nor another table of prices: it has no "Cuadro tarifario" title over categories such as T1R.`,
    es: text`${file} no es un anexo tarifario del OCEBA, ni otro cuadro de precios: no tiene el título "Cuadro tarifario" sobre tarifas como T1R.`,
  }),
  annexesLack: {
    en: "OCEBA's annexes print no validity and no CTT: the dates are yours, and the table says that it lacks the CTT.",
    es: 'Los anexos del OCEBA no indican la vigencia ni el CTT: las fechas son las que usted indicó, y el cuadro dice que le falta el CTT.',
  },
  endsBeforeStart: ({ validTo, validFrom }: { validTo: string; validFrom: string }) => ({
    en: text`validTo (${date(validTo)}) is before validFrom (${date(validFrom)}).`,
    es: text`validTo (${date(validTo)}) es anterior a validFrom (${date(validFrom)}).`,
  }),
  tooManyLines: ({ most }: { most: number }) => ({
    en: text`A regulator's files can have at most ${number(most)} lines in all.`,
    es: text`Los archivos de un regulador pueden tener como mucho ${number(most)} líneas en total.`,
  }),
  atPlace: ({ place, reason }: { place: Message; reason: Message }) => ({
    en: text` ${place}: ${reason}`,
    es: text` ${place}: ${reason}`,
  }),
  nothingWhole: ({ example }: { example: Message | undefined }) => ({
    en: text`No whole category was found.${example}`,
    es: text`No se encontró ninguna tarifa completa.${example}`,
  }),
  onPage: ({ file, page, line }: { file: string; page: number; line: number }) => ({
    en: text`${file}, page ${page}, line ${line}`,
    es: text`${file}, página ${page}, línea ${line}`,
  }),
  onSheet: ({ file, sheet, line }: { file: string; sheet: string; line: number }) => ({
    en: text`${file}, sheet "${sheet}", line ${line}`,
    es: text`${file}, hoja "${sheet}", línea ${line}`,
  }),
});
