/** What a title, a heading or a label says, and what is left of it that nobody knows. */

export type Meaning = Readonly<Record<string, string | undefined>>;
export type Words = readonly (readonly [RegExp, Meaning])[];

const FILLER = /\b(?:de|del|la|el|en|a|y|e|por|para)\b|[\s.,:;()"“”'•·*/–—-]+/g;

/** `unknown` has the words that no pattern took, and those that contradict an earlier one. */
export function understand(text: string, words: Words): { meaning: Meaning; unknown: string } {
  const meaning: Record<string, string> = {};
  let rest = text;
  for (const [pattern, says] of words)
    rest = rest.replace(new RegExp(pattern, 'g'), (whole: string, ...groups: unknown[]) => {
      const said = Object.entries(says).map(
        ([key, value = '']) => [key, value.replace(/\$(\d)/g, (_, at) => String(groups[Number(at) - 1]))] as const,
      );
      if (said.some(([key, value]) => (meaning[key] ?? value) !== value)) return whole.toUpperCase();
      Object.assign(meaning, Object.fromEntries(said));
      return ' ';
    });
  return { meaning, unknown: rest.replace(FILLER, ' ').replace(/ +/g, ' ').trim().toLowerCase().slice(0, 80) };
}
