import type { Message } from '../../message.ts';
import { partlySubsidised, subsidised, withBenefit } from '../../regimes/profiles/categories.ts';
import { DOUBT } from './doubt-messages.ts';
import type { Wanted } from './found.ts';
import { SAY } from './messages.ts';
import { otherArea, otherDistributor } from './owners.ts';
import type { Words } from './words.ts';
import { understand } from './words.ts';

/** An annex's title: which distributor or area it is for, and which of its customers. */

type Areas = Readonly<Record<string, string>>;

export interface Segment {
  suffix: string;
  upTo?: string | undefined;
}

/** The area of its provincial distributor, or of a name such as `oceba-norte`. */
export const areaIn = (distributor: string, areas: Areas): string | undefined =>
  Object.keys(areas).find(
    (area) => areas[area] === distributor || distributor === `oceba-${area.replaceAll(' ', '-')}`,
  );

/** Refuses another distributor's or area's. `rest` is the title without its owner. */
export function annexOwner(
  file: string,
  titles: readonly string[],
  { distributor, area: own }: Wanted,
  areas: Areas,
): { area: string | undefined; isNamed: boolean; rest: string; warnings: Message[] } {
  const title = titles.join(' | ').slice(0, 2000);
  const [whole = '', printed = ''] =
    /cuadro tarifario(?: de ([^|"]*?)(?= ?(?:[|"]|tarifa aplicable|$)))?/.exec(title) ?? [];
  const name = printed.replace(/^(?:referencia ?)?(?:(?:del? )?area )?| s\.? ?a\.?$/g, '');
  const rest = title.replace(whole, '').replaceAll(' | ', ' ');
  if (Object.hasOwn(areas, name)) {
    if (own && own !== name) throw otherArea(file, name, own);
    const warnings = areas[name] === distributor ? [DOUBT.referenceTable({ file, distributor })] : [];
    return { area: name, isNamed: true, rest, warnings };
  }
  const isOwn = distributor.split('-').every((word) => name.split(/\W+/).includes(word));
  if (name && !isOwn) throw otherDistributor(file, name, distributor);
  // Whatever else stands beside the name must be understood too.
  const beside = name.split(/\W+/).filter((word) => !distributor.split('-').includes(word));
  return {
    area: name ? areaIn(distributor, areas) : undefined,
    isNamed: !!name,
    rest: `${beside.join(' ')} ${rest}`,
    warnings: [],
  };
}

export function segmentOf(title: string, words: Words): Segment | { problem: Message } {
  const { meaning, unknown } = understand(title, words);
  const { level, social, upTo, isFull, variant } = meaning;
  const isSubsidised = level !== undefined && level !== 'full';
  if (level === 'capped' && (social || !upTo)) return { problem: DOUBT.otherSubsidy() };
  if (unknown) return { problem: DOUBT.unknownTitle({ words: unknown }) };
  if ([isFull, variant, social || isSubsidised].filter(Boolean).length > 1 || (upTo && (social || !isSubsidised)))
    return { problem: DOUBT.otherSubsidy() };
  if (!(level || social || variant || isFull)) return { problem: SAY.unknownCustomers() };
  const [base = ''] = social ? withBenefit('', 'social') : variant ? withBenefit('', 'club') : [];
  return { suffix: !isSubsidised ? base : level === '3' ? partlySubsidised(base) : subsidised(base), upTo };
}
