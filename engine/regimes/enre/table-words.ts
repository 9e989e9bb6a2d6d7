/**
 * The words of ENRE's tables, which the provinces' tables borrow. Each pattern is tried in order on lower-case text without
 * accents, and takes out what it matches. `$1` is its first group. Text with anything left over isn't understood.
 */
type Words = readonly (readonly [RegExp, Readonly<Record<string, string>>])[];

const N = String.raw`(\d{1,3}(?:\.\d{3})+|\d+)`;
const KWH = '(?: ?kwh(?:[/-]mes)?)?';
const UP_TO = '(?:(?:inferior|menor) o igual (?:a|que)|hasta|<=|≤)';
const OVER = String.raw`(?:(?:mayor(?:es)?|superior(?:es)?|mas) (?:a|de|que)|\+|>)`;
const pattern = (source: string) => new RegExp(source);

export const TITLE_WORDS: Words = [
  [/\banexo (?:\d+|[ivx]+)\b/, {}],
  [/\b(?:cuadros? tarifarios?|valores tarifarios)\b/, { isTable: 'yes' }],
  [/\binyeccion(?: de)?(?: excedentes)?\b/, { isInjection: 'yes' }],
  [/\b(?:s\/)?(?:resolucion(?:es)?|res\.|articulo|secretaria de energia(?: de la nacion)?)/, {}],
  [/\b(?:enre(?:ge)?|susepu|oceba|miysp|aplicacion|periodo|vigente|vigencia|partir|desde|consumos|su|s\.a)\b/, {}],
  [/\b(?:(?:en|febr)ero|marzo|abril|mayo|ju[nl]io|agosto|octubre|(?:sep?t|nov|dic)iembre)\b/, {}],
  [/\b(?:n[°ºo]|\d+[°º]?)(?![a-z])/, {}],
];

export const TABLE_WORDS: Words = [
  [/\bpot\.? ?< ?a? ?(\d+) ?kw\b/, { contract: '<$1' }],
  [/\bpot\.? ?(?:= ?>|> ?=|≥) ?a? ?(\d+) ?kw\b/, { contract: '>=$1' }],
  [/(?:<|\bmenor (?:a|de)|\bentre \d+(?: ?kw)? y) ?(\d+) ?kw\b/, { contract: '<$1' }],
  [/(?:> ?=?|= ?>|≥|\bmayor o igual a) ?(\d+) ?kw\b/, { contract: '>=$1' }],
  [/\b(?:tarifas? (?:n[°ºo] ?|t)?|t)1 ?-? ?(r|g|ap)\b/, { tariff: 'T1-$1' }],
  [/\b(?:tarifas? (?:n[°ºo] ?|t)?|t)4 ?-? ?(r|nr)\b/, { tariff: 'T4-$1' }],
  [/\b(?:tarifas? (?:n[°ºo] ?|t)?|t)([235]) ?-? ?([bma]t)\b/, { tariff: 'T$1', voltage: '$2' }],
  [/\b(?:tarifas? (?:n[°ºo] ?|t)?|t)1 ?- ?(?:servicios?|uso) (r|g)(?:esidencial|eneral)(?:es)?\b/, { tariff: 'T1-$1' }],
  [/\b(?:tarifas? (?:n[°ºo] ?|t)?|t)([1-5])\b/, { tariff: 'T$1' }],
  [/\b([bma])(?:aja|edia|lta) tension\b/, { voltage: '$1t' }],
  [/\b([bma]t)\b/, { voltage: '$1' }],
  [/\b(?:sin subsidios?|no sef|(?:cargos )?plen[oa]s?|nivel 1)\b/, { variant: 'full' }],
  [/\b(?:con subsidios?|sef|nivel 2)\b/, { variant: 'SUB' }],
  [/\b(?:cbn|club(?:es)? de barrio(?: y(?: de)? pueblo)?)\b/, { variant: 'CLUB' }],
  [/\b(?:servicio de )?peaje\b/, { variant: 'PEAJE' }],
  [pattern(String.raw`\bexcedentes? (?:a|de) (?:los )?${N} ?kwh\b`), { variant: 'SUB', beyond: '$1' }],
  [pattern(String.raw`\bprimeros ${N}${KWH}`), { first: '$1' }],
  [/\b([rg]\d) ?- ?bis\b/, { name: '$1-bis' }],
  [/\b([rg]\d|t4n?r\d)\b/, { name: '$1' }],
  [pattern(`${OVER} ?${N}${KWH} [ye] ${UP_TO} ?${N}${KWH}`), { above: '$1', upTo: '$2' }],
  [pattern(String.raw`\b${N}${KWH} ?(?:-|a) ?${N}${KWH}`), { above: '$1', upTo: '$2' }],
  [pattern(`${UP_TO} ?${N}${KWH}`), { above: '0', upTo: '$1' }],
  [pattern(`${OVER} ?${N}${KWH}`), { above: '$1' }],
  [/\bcargo fijo\b/, { charge: 'cargo fijo' }],
  [/\b(?:cargo )?(?:por |de )?potencia adquirida\b/, { charge: 'cargo por potencia adquirida' }],
  [
    /\b(?:cargo )?(?:por |de )?(?:potencia|capacidad de sumi[nm]istro) (?:contratad[ao]|convenida|cont\.)/,
    { charge: 'cargo por potencia contratada' },
  ],
  [/\bcargo por uso de(?: la)? red\b/, { charge: 'cargo variable', code: 'RED', component: 'distribution' }],
  [/\bcargo por consumo de energia\b/, { charge: 'cargo variable', code: 'ENERGIA', component: 'generation' }],
  [/\b(?:cargo|precio) variable(?: por energia(?: demandada)?)?\b/, { charge: 'cargo variable' }],
  [/\b(?:horario (?:de )?)?(fuera (?:de )?(?:pico|punta)|pico|punta|resto|valle)\b/, { band: '$1' }],
  [/\b(?:haya o no consumo|(?:pequenas|medianas|grandes) demandas|alumbrado publico|usuarios finales)\b/, {}],
  [/\b(?:uso|residencial|general|consumo|mensual|rango|tarifa|concepto|unidad|valor|suministros)\b/, {}],
];
