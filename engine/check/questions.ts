import { groupBy } from '../collections.ts';

/** What would settle a doubt. `field` is the request's field to give or mend, or the line to add. */
const QUESTIONS = {
  instalment: '¿Es una de las dos mitades de una lectura bimestral? La factura dice «Liquidación 1 de 2» o «2 de 2».',
  subtotal:
    '¿Escribió el total en la casilla del subtotal? El subtotal es la suma de los cargos eléctricos, antes de impuestos.',
  total:
    '¿Está bien copiado el total, con sus centavos? Es el importe a pagar en el primer vencimiento, con impuestos.',
  category:
    '¿Su factura dice «Con subsidio», «Subsidio Estado Nacional» o «Nivel 2 o 3»? Si es así, elija la tarifa con subsidio.',
  enrolled: '¿Está inscripto en el registro de subsidios, y tenía el subsidio otorgado en este período?',
  socialTariff: '¿Su factura tiene un descuento por tarifa social?',
  taxStatus: '¿Cuál es su condición frente al IVA? Figura junto a su CUIT.',
  ivaPerception: '¿Su factura tiene una percepción de IVA (Resolución General 2408 o 3337)?',
  jurisdiction: '¿Dónde está el suministro? Los impuestos dependen del lugar.',
  previousDate:
    '¿Cuáles son las dos fechas de lectura? Casi nunca coinciden con un mes calendario, y el importe depende de ellas.',
  previousBalance: '¿El total incluye un saldo anterior, a pagar o a su favor?',
  streetLighting: '¿Incluye una tasa de alumbrado público?',
  interest: '¿Incluye intereses o recargos por pago fuera de término?',
  lines: '¿Copió todos los conceptos de la factura, con sus importes? Con ellos podemos revisarla línea por línea.',
  copiedLines: '¿Están bien copiados los importes de cada concepto? No suman lo que dice la factura.',
  kwhInjected: '¿Su factura descuenta del consumo la energía que usted inyectó? Si no lo hace, pregunte por qué.',
  unknownLines:
    '¿Sabe a qué corresponden los conceptos que no pudimos verificar? Puede pedirle el detalle a su distribuidora.',
  rates: '¿Su factura muestra la cantidad y el precio de cada concepto? Con ellos revisamos las cuentas.',
} as const;

export type QuestionField = keyof typeof QUESTIONS;

export const questionsOf = (fields: readonly QuestionField[], settled: readonly string[]) =>
  [...groupBy(fields, (name) => (name === 'copiedLines' ? 'lines' : name))].flatMap(([field, [name]]) =>
    settled.includes(field) ? [] : { field, message: QUESTIONS[name] },
  );
