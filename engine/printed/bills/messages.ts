import { date, messages, number, text } from '../../message.ts';

export const ASK = messages('bill-reader', {
  noTotal: { en: 'The total to pay was not found. What is it?', es: 'No encontramos el total a pagar. ¿Cuál es?' },
  whichTotal: ({ total }: { total: string }) => ({
    en: text`The lines add up to ${number(total)}. Is that this bill's total?`,
    es: text`Los conceptos suman ${number(total)}. ¿Es ese el total de esta factura?`,
  }),
  linesOff: {
    en: "The lines that were read don't add up to the total. Are they all there, and read right?",
    es: 'Los conceptos que leímos no suman el total. ¿Están todos, y bien leídos?',
  },
  noLines: {
    en: "The lines couldn't be read. Can you copy them?",
    es: 'No pudimos leer los conceptos. ¿Puede copiarlos?',
  },
  lumpedTaxes: {
    en: 'The taxes are one line. Do you have the page that lists them?',
    es: 'Los impuestos figuran en un solo renglón. ¿Tiene la hoja que los detalla?',
  },
  productOff: ({ label }: { label: string }) => ({
    en: text`In "${label}", the quantity times the price is not the amount. Were they read right?`,
    es: text`En «${label}», la cantidad por el precio no da el importe. ¿Están bien leídos?`,
  }),
  noKwh: {
    en: 'The consumption was not found. How many kWh is it?',
    es: 'No encontramos el consumo. ¿Cuántos kWh son?',
  },
  whichKwh: ({ kwh }: { kwh: string }) => ({
    en: text`Is the consumption ${number(kwh)} kWh? The meter's reads don't confirm it.`,
    es: text`¿El consumo es de ${number(kwh)} kWh? Las lecturas del medidor no lo confirman.`,
  }),
  twoValues: ({ one, other }: { one: string; other: string }) => ({
    en: text`The bill shows more than one value for this figure: ${number(one)} and ${number(other)}. Which is it?`,
    es: text`La factura muestra más de un valor para este dato: ${number(one)} y ${number(other)}. ¿Cuál es?`,
  }),
  noDates: {
    en: 'The two reading dates were not found. What are they?',
    es: 'No encontramos las dos fechas de lectura. ¿Cuáles son?',
  },
  whichDates: ({ from, to }: { from: string; to: string }) => ({
    en: text`Are the reading dates ${date(from)} and ${date(to)}? The bill's days don't confirm them.`,
    es: text`¿Las fechas de lectura son ${date(from)} y ${date(to)}? No pudimos comprobarlas con los días.`,
  }),
  whichDistributor: ({ name }: { name: string }) => ({
    en: text`Is your distributor ${name}? More than one name is possible.`,
    es: text`¿Su distribuidora es ${name}? Hay más de un nombre posible.`,
  }),
  noDistributor: {
    en: "The distributor's name was not recognised in the text. What is it?",
    es: 'No reconocimos el nombre de la distribuidora en el texto. ¿Cuál es?',
  },
  whichSubsidy: {
    en: 'Does your bill say "Con subsidio" or "Sin subsidio"? Both were found.',
    es: '¿Su factura dice «Con subsidio» o «Sin subsidio»? Encontramos las dos cosas.',
  },
  whichCategory: ({ guess }: { guess: string }) => ({
    en: text`The tariff couldn't be read. Is it ${guess}?`,
    es: text`No pudimos leer la tarifa. ¿Es ${guess}?`,
  }),
  whichTaxStatus: {
    en: "What is your IVA status? The bill doesn't make clear which is yours.",
    es: '¿Cuál es su condición frente al IVA? En la factura no queda claro cuál es la suya.',
  },
});
