/** The one list of regimes: each is a folder beside this file. The build makes `generated/` from it. */
export const REGIME_NAMES = ['enre', 'jujuy', 'buenos-aires', 'panama', 'general'] as const;

export type RegimeName = (typeof REGIME_NAMES)[number];
