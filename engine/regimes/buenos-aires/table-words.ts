/** What OCEBA's annexes call things. Patterns are tried on lower-case text without accents. */

/** Each area of reference, with the provincial distributor that serves it. */
export const AREAS: Readonly<Record<string, string>> = {
  atlantica: 'edea',
  norte: 'eden',
  sur: 'edes',
  'rio de la plata': 'edelap',
};

/** Categories that a distributor bills with no fixed charge. */
export const WITHOUT_FIXED_CHARGE: Readonly<Record<string, RegExp>> = { edelap: /^T[235]/ };

export const ANNEX_TITLE_WORDS = [
  [/\b(?:anexo \d+|if-[\w-]+|pagina \d+(?: de \d+)?|tarifas? aplicables?|nota|grupo 1|segmentos?)\b/, {}],
  [/\b(?:tarifa social|ts)\b/, { social: 'yes' }],
  [/\b(?:nivel 1|n1|sin subsidios?)\b/, { level: 'full' }],
  [/\b(?:nivel |n)([23])\b/, { level: '$1' }],
  [/\b(?:con subsidios?|subsidiad[oa]s?|(?:beneficiari[oa]s? del )?sef)\b/, { level: 'capped' }],
  [/\bhasta (\d+) ?kwh(?:[/-]mes)?/, { upTo: '$1' }],
  [/\b(?:no residencial|alumbrado publico|organismos publicos de salud y educacion)\b/, { isFull: 'yes' }],
  [/\bgrandes demandas(?: gudis?)?\b/, { isFull: 'yes' }],
  [/(?:\bhasta|\bentre \d+(?: ?kw)? y|> ?=|≥) ?\d+ ?kw\b/, {}],
  [/\bclub(?:es)?(?: de barrio(?: y(?: de)? pueblo)?)?\b/, { variant: 'CLUB' }],
  [/\b(?:demanda|residencial|categorizada como|usuarios)\b/, {}],
] as const;

/** Words that make a category's heading, or a price's label, somebody else's than the title says. */
export const OTHER_CUSTOMERS =
  /\b(?:sef|subsidi\w+|social|nivel|n[123]|excedentes?|club\w*|electrodep\w+|inyec\w+|prepag\w+)\b/;

/** The categories of each tariff that a column of the CTT's annex names. Social tariffs and charities have none. */
export const CTT_CATEGORIES: Readonly<Record<string, readonly string[]>> = {
  t1r: ['T1-R'],
  t1re: ['T1-RE'],
  t1g: ['T1-G'],
  t1ge: ['T1-GE'],
  t1ap: ['T1-AP'],
  t4r: ['T4-R'],
  t4nr: ['T4-NR'],
  t2: ['T2', 'T2-BT', 'T2-MT'],
  t3bt: ['T3-BT'],
  t3mt: ['T3-MT'],
  t3at: ['T3-AT'],
  t5bt: ['T5-BT'],
  t5mt: ['T5-MT'],
  t5at: ['T5-AT'],
  t6bt: ['T6-BT'],
  t6mt: ['T6-MT'],
  t1ebp: [],
  ts: [],
};
