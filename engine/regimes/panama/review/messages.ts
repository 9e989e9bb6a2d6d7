import type { Message } from '../../../message.ts';
import { messages, number, text } from '../../../message.ts';

export const SAY = messages('panama-review', {
  aboveAudited: ({ path, rate, audited }: { path: string; rate: string; audited: string }) => ({
    en: text`${path}.DEP is ${number(rate)}, and can't pass the audited ${number(audited)} (Articles 24 and 26).`,
    es: text`${path}.DEP es ${number(rate)}, y no puede superar la tasa auditada, ${number(audited)} (artículos 24 y 26).`,
  }),
  unaudited: ({ path }: { path: string }) => ({
    en: text`${path}.DEP can't pass the audited accounts' rate. Give auditedDEP to have that checked.`,
    es: text`${path}.DEP no puede superar la tasa de los estados auditados. Indique auditedDEP para comprobarlo.`,
  }),
  horizon: ({ level, years, wanted }: { level: string; years: number; wanted: number }) => ({
    en: text`levels.${level} has a horizon of ${number(years)} years, and Article 46 asks for ${number(wanted)}.`,
    es: text`levels.${level} tiene un horizonte de ${number(years)} años, y el artículo 46 pide ${number(wanted)}.`,
  }),
  noFeeCosts: ({ categories }: { categories: string }) => ({
    en: text`${categories}: Article 66's connection and reconnection charges need the costs CXC and CXRC.`,
    es: text`${categories}: los cargos de conexión y reconexión del artículo 66 necesitan los costos CXC y CXRC.`,
  }),
  recovery: ({ codes, percent, revenue }: { codes: string; percent: string; revenue: string }) => ({
    en: text`The prices (${codes}) recover ${number(percent)}% of the allowed revenue ${revenue}.`,
    es: text`Los precios (${codes}) recuperan el ${number(percent)} % del ingreso permitido ${revenue}.`,
  }),
  fewComparators: ({ field, least }: { field: string; least: number }) => ({
    en: text`${field} needs at least ${number(least)} comparators.`,
    es: text`${field} necesita al menos ${number(least)} empresas comparadoras.`,
  }),
  unfittable: ({ field }: { field: string }) => ({
    en: text`${field} can't be fitted: its variables don't vary independently among the comparators.`,
    es: text`${field} no se puede ajustar: sus variables no varían de forma independiente entre las empresas comparadoras.`,
  }),
  beShare: { en: 'must be a fraction from 0 to 1', es: 'debe ser una fracción de 0 a 1' },
  haveExactly: ({ count, what }: { count: number; what: Message }) => ({
    en: text`must have ${number(count)} items, ${what}`,
    es: text`debe tener ${number(count)} elementos, ${what}`,
  }),
  nameDrivers: { en: 'must name C, D or both', es: 'debe nombrar C, D o ambos' },
  eachYear: { en: 'one for each year of the period', es: 'uno por cada año del período' },
  fiveYears: {
    en: 'for the year before the period and its four',
    es: 'para el año anterior al período y sus cuatro años',
  },
  missingLevel: ({ field, level }: { field: string; level: string }) => ({
    en: text`${field} is missing: a class at ${level} uses that level.`,
    es: text`Falta ${field}: una clase en ${level} usa ese nivel.`,
  }),
  beyondExtreme: ({ factor, least }: { factor: string; least: string }) => ({
    en: text`partner.factor is ${number(factor)}, beyond its extreme (Articles 24 and 26): it must be from ${number(least)} to 1.`,
    es: text`partner.factor es ${number(factor)}, más allá de su extremo (artículos 24 y 26): debe estar entre ${number(least)} y 1.`,
  }),
  beyondOneExtreme: {
    en: 'partner.factor is beyond the extreme of one cost or year, which takes that extreme instead.',
    es: 'partner.factor supera el extremo de algún costo o año, que toma ese extremo en su lugar.',
  },
});
