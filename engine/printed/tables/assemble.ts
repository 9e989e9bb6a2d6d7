import { groupBy, unique } from '../../collections.ts';
import type { Message } from '../../message.ts';
import { orRefusal, Refusal } from '../../refusal.ts';
import { postpaid } from '../../regimes/profiles/categories.ts';
import { isOpenEnded, parseBracket } from '../../tariff/bracket.ts';
import { familyOf, isPeriodic } from '../../tariff/charges.ts';
import { tablesFromSheet } from '../../tariff/sheet.ts';
import type { PriceRow, TableHead } from '../../tariff/table.ts';
import { rowKey, rowTitle, unitRate } from '../../tariff/table.ts';
import { DOUBT } from './doubt-messages.ts';
import type { FoundFee, FoundPrice, RegulatorFormat } from './found.ts';
import { SAY } from './messages.ts';

/** Found prices into whole categories. One that can't be made whole is listed, price by price. */

export type Reject = (prices: readonly FoundPrice[], reason: Message) => void;

/** The same price printed twice is one. Two figures for it are neither. */
function agreed(prices: readonly FoundPrice[]): { kept: FoundPrice[]; disputed: FoundPrice[] } {
  const groups = [...groupBy(prices, ({ row }) => rowKey(row)).values()];
  const agree = ([first, ...others]: [FoundPrice, ...FoundPrice[]]) =>
    others.every(({ row }) => unitRate(row).eq(unitRate(first.row)));
  return {
    kept: groups.filter(agree).map(([first]) => first),
    disputed: groups.filter((group) => !agree(group)).flat(),
  };
}

/** Beyond a subsidised block, the full category's price for the same bracket holds. */
function withRest(price: FoundPrice, all: readonly FoundPrice[]): FoundPrice[] | undefined {
  const { row, subsidised } = price;
  const bracket = row.bracket ? parseBracket(row.bracket) : undefined;
  if (!subsidised || (bracket && !isOpenEnded(bracket) && bracket.limit.lte(subsidised.upTo))) return [price];
  const full = all.find((other) => rowKey(other.row) === rowKey({ ...row, category: subsidised.of }));
  return (
    full && [
      { ...price, row: { ...row, blockUpTo: subsidised.upTo } },
      { ...price, row: { ...row, rate: full.row.rate, source: full.row.source } },
    ]
  );
}

/** A fixed or kW price that is the same on both sides of a contract's limit needs no bracket. */
function collapsed(prices: readonly FoundPrice[]): FoundPrice[] {
  return [...groupBy(prices, ({ row }) => row.charge).values()].flatMap(([first, ...others]) => {
    const isSame = others.length > 0 && others.every(({ row }) => row.rate === first.row.rate);
    const collapses =
      isSame && familyOf(first.row.charge) !== 'energy' && first.row.bracket?.startsWith('kwContracted');
    return collapses ? [{ ...first, row: { ...first.row, bracket: undefined } }] : [first, ...others];
  });
}

/** A prepaid ladder ends at its ordinary category's last price. One that doesn't is under the wrong heading. */
function prepaidMismatch(
  category: string,
  own: readonly FoundPrice[],
  all: readonly FoundPrice[],
): Message | undefined {
  const ordinary = postpaid(category);
  const lastIn = (prices: readonly FoundPrice[]) =>
    prices.findLast(({ row }) => row.charge === 'energy' && !row.blockUpTo)?.row;
  const [last, expected] = [lastIn(own), lastIn(all.filter(({ row }) => row.category === ordinary))];
  if (ordinary === category || !last || !expected || unitRate(last).eq(unitRate(expected))) return undefined;
  return SAY.prepaidMismatch({ category, rate: String(last.rate), ordinary, expected: String(expected.rate) });
}

/** A bracket keeps only its upper limit, so a lost one would silently take the next one's prices. */
function missingBracket(category: string, own: readonly FoundPrice[]): Message | undefined {
  const limits = own.flatMap(({ row }) => (row.bracket?.startsWith('kwh<') ? parseBracket(row.bracket).limit : []));
  const follows = (above: string) =>
    /^[01]$/.test(above) || limits.some((one) => one.eq(above) || one.plus(1).eq(above));
  const above = own.find((price) => price.above && !follows(price.above))?.above;
  return above ? DOUBT.bracketMissing({ category, above }) : undefined;
}

function wholeCategory(
  category: string,
  own: readonly FoundPrice[],
  all: readonly FoundPrice[],
  head: TableHead,
  format: RegulatorFormat,
): FoundPrice[] | Message {
  const { kept, disputed } = agreed(own);
  if (disputed[0]) return SAY.twoFiguresFor({ price: rowTitle(disputed[0].row) });
  const gap = missingBracket(category, own);
  if (gap) return gap;
  const laddered = kept.map((price) => withRest(price, all));
  if (laddered.includes(undefined)) return SAY.needsFullPrices({ category });
  const prices = collapsed(laddered.flatMap((some) => some ?? []));
  const has = (family: string) => prices.some(({ row }) => familyOf(row.charge) === family);
  const checked = orRefusal(() => tablesFromSheet(prices.map(({ row }) => ({ ...head, ...row }))));
  if (checked instanceof Refusal)
    return SAY.notWhole({
      category,
      cause: (checked.cause instanceof Refusal ? checked.cause : checked).reason.message,
    });
  const missing = format.familiesNeededBy(category, head.distributor).find((family) => !has(family));
  return missing ? SAY.lacksFamily({ category, family: missing }) : (prepaidMismatch(category, prices, all) ?? prices);
}

export function assemble(
  found: readonly FoundFee[],
  head: TableHead,
  format: RegulatorFormat,
  reject: Reject,
  spoiled: readonly string[],
): PriceRow[] {
  const rows: PriceRow[] = [];
  const periodic = found.filter(({ row }) => isPeriodic(row.charge));
  const sound = periodic.filter(({ row }) => !spoiled.includes(row.category ?? ''));
  for (const [category, own] of groupBy(periodic, ({ row }) => row.category ?? '')) {
    const prices = spoiled.includes(category)
      ? DOUBT.spoiled({ category })
      : wholeCategory(category, own, sound, head, format);
    if (!Array.isArray(prices)) reject(own, prices);
    else rows.push(...prices.map(({ row }) => row), ...(format.settingsOf?.(category) ?? []));
  }
  const categories = unique(rows.map(({ category = '' }) => category));
  const others = found
    .filter(({ row }) => !isPeriodic(row.charge))
    .flatMap((fee) => {
      if (!fee.categories) {
        if (!fee.row.category || categories.includes(fee.row.category)) return [fee];
        reject([fee], SAY.feeWithoutCategory());
        return [];
      }
      const own = categories.filter((category) => fee.categories?.test(category));
      if (own.length === 0) reject([fee], SAY.feeWithoutCategory());
      return own.map((category) => ({ ...fee, row: { ...fee.row, category } }));
    });
  const { kept, disputed } = agreed(others);
  reject(disputed, SAY.twoFigures());
  return rows.length > 0 ? [...rows, ...kept.map(({ row }) => row)] : [];
}
