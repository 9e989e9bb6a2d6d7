/** Every question that the form can ask, with where a bill prints its answer. */
export interface Field {
  label: string;
  hint?: string;
  /** A number, unless it says otherwise. */
  type?: 'date' | 'month' | 'text' | 'amount';
  options?: Record<string, string>;
}

const inReadings = 'En el cuadro de lecturas o consumos';
const YES_OR_NO = { '': 'No', true: 'Sí' };
const UNANSWERED = { '': 'Elija…', true: 'Sí', false: 'No' };

export const FIELDS = {
  distributor: { label: 'Distribuidora', hint: 'Su nombre encabeza la factura.' },
  area: { label: 'Provincia o país', hint: 'Sin sus precios, revisamos las cuentas y los impuestos.' },
  subsidy: {
    label: '¿Su factura dice «Con subsidio» o «Subsidio Estado Nacional»?',
    hint: 'Antes de 2026 decía «Nivel 2» o «N2».',
    options: { '': 'No lo sé', no: 'No, o dice «Sin subsidio»', yes: 'Sí' },
  },
  socialTariff: { label: '¿Tiene tarifa social?', options: YES_OR_NO },
  club: { label: '¿Es un club de barrio o de pueblo?', options: YES_OR_NO },
  ivaPerception: { label: '¿Le cobran una percepción de IVA?', options: YES_OR_NO },
  instalment: {
    label: '¿Es la mitad de una lectura bimestral?',
    hint: 'Si lo es, escriba las fechas y el consumo de todo el bimestre.',
    options: { '': 'No', 1: 'Liquidación 1 de 2', 2: 'Liquidación 2 de 2' },
  },
  category: {
    label: 'Tarifa',
    hint: '¿Es una casa, un comercio, una industria? La factura lo dice junto a sus datos, como «Tarifa» o «Categoría».',
  },
  jurisdiction: { label: 'Dónde está el suministro', hint: 'Los impuestos dependen del lugar.' },
  taxStatus: {
    label: 'Condición frente al IVA',
    hint: 'Junto a su nombre o su CUIT.',
    options: {
      '': 'No lo sé',
      'final-consumer': 'Consumidor final',
      registered: 'Responsable inscripto',
      monotributo: 'Monotributo',
      exempt: 'Exento',
      uncategorised: 'No categorizado',
    },
  },
  supply: {
    label: 'Tipo de cliente',
    options: {
      '': 'No lo sé',
      regulated: 'Cliente regulado',
      'large-customer': 'Gran Cliente',
      'large-customer-smec': 'Gran Cliente con SMEC',
      distributor: 'Otra distribuidora',
    },
  },
  capacityFromDistributor: { label: '¿La distribuidora compra su potencia?', options: UNANSWERED },
  retiree: { label: '¿Tiene descuento de jubilado?', options: UNANSWERED },
  periodKind: { label: 'Su factura indica', options: { dates: 'Dos fechas de lectura', month: 'Un mes calendario' } },
  previousDate: { label: 'Fecha de la lectura anterior', hint: `${inReadings}.`, type: 'date' },
  currentDate: {
    label: 'Fecha de la lectura actual',
    hint: 'No es la fecha de emisión ni la de vencimiento.',
    type: 'date',
  },
  month: { label: 'Mes facturado', hint: 'Mes y año, como 03/2025.', type: 'month' },
  kwh: { label: 'Consumo (kWh)', hint: `${inReadings}, como «Consumo» o «Energía».` },
  kwhMean: { label: 'Consumo medio mensual del último año (kWh)', hint: 'Su tramo depende de este promedio.' },
  kwhPeak: { label: 'Energía en punta (kWh)', hint: `${inReadings}, como «Punta» o «Pico».` },
  kwhRest: { label: 'Energía en resto (kWh)', hint: `${inReadings}, como «Resto» o «Medio».` },
  kwhValley: { label: 'Energía en valle (kWh)', hint: `${inReadings}, como «Valle» o «Bajo».` },
  kwhOffPeak: { label: 'Energía fuera de punta (kWh)', hint: `${inReadings}. Es resto más valle.` },
  kw: { label: 'Demanda máxima (kW)', hint: `${inReadings}, como «Potencia registrada» o «Demanda leída».` },
  kwPeak: { label: 'Demanda en punta (kW)', hint: `${inReadings}: la leída, no la facturada.` },
  kwOffPeak: { label: 'Demanda fuera de punta (kW)', hint: `${inReadings}: la leída, no la facturada.` },
  kwContracted: {
    label: 'Potencia contratada (kW)',
    hint: 'En los datos del contrato, como «Contratada» o «Convenida».',
  },
  kwContractedPeak: { label: 'Potencia contratada en punta (kW)', hint: 'En los datos del contrato.' },
  kwContractedOffPeak: { label: 'Potencia contratada fuera de punta (kW)', hint: 'En los datos del contrato.' },
  subtotal: {
    label: 'Subtotal, antes de impuestos',
    hint: 'La suma de los cargos eléctricos: fijo, variable y potencia.',
    type: 'amount',
  },
  total: {
    label: 'Total a pagar',
    hint: 'Con impuestos y centavos, al primer vencimiento.',
    type: 'amount',
  },
  readingType: {
    label: '¿La lectura dice «estimada»?',
    options: { '': 'No', estimated: 'Sí', unread: 'Dice que no se leyó el medidor' },
  },
  previousRead: { label: 'Lectura anterior del medidor', hint: 'Con las dos lecturas comprobamos también el consumo.' },
  currentRead: { label: 'Lectura actual del medidor' },
  multiplier: { label: 'Multiplicador del medidor', hint: 'Solo si la factura lo indica, a veces como «Constante».' },
  kwhInjected: { label: 'Energía inyectada (kWh)', hint: 'Solo si genera energía, por ejemplo con paneles solares.' },
  kvarh: { label: 'Energía reactiva (kvarh)', hint: 'Solo si le cobran factor de potencia.' },
  kwReserved: { label: 'Potencia de reserva (kW)', hint: 'Solo si usa la red como reserva: está en su contrato.' },
  kwhLastYear: {
    label: 'Consumo del mismo período, hace un año (kWh)',
    hint: 'En el gráfico de consumos de la factura.',
  },
  kwhTwoYearsAgo: { label: 'Consumo del mismo período, hace dos años (kWh)', hint: 'En la factura del año pasado.' },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
