/** White text can be read on each, and each stands out from a light page and from a dark one. */
export const PERSON_COLOURS = [
  '#2563eb',
  '#c2410c',
  '#15803d',
  '#c026d3',
  '#0e7894',
  '#a16207',
  '#d92674',
  '#7c4dee',
] as const;

/** The same for one person in every window. */
export function colourOf(id: string): string {
  const sum = [...id].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 65_521, 0);
  return PERSON_COLOURS[sum % PERSON_COLOURS.length] ?? PERSON_COLOURS[0];
}
