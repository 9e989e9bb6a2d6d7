const ENGLISH =
  /(?<!\p{L})(the|is|are|was|be|must|not|of|to|and|or|with|for|this|that|it|its|has|have|give|from|at|in|by|than|but|only|can't|isn't|row|file|missing|unknown|expected|invalid|found)(?!\p{L})/giu;

/** The English words in a text that should be Spanish. What is quoted, and names such as flags and codes, don't count. */
export const englishIn = (text) =>
  text.replace(/"[^"]*"|\S*\w[-_=/.:]\w\S*|--\S+|<[^>]*>|\b[A-Z]{2,}\b/g, ' ').match(ENGLISH) ?? [];
