const pairs = (codes: string, characters: string): [string, string][] =>
  [...codes].map((code, index) => [code, [...characters][index] ?? '']);

/** Symbol fonts draw their own pictures in the places of ordinary letters. */
const FONTS = new Map([
  [
    'symbol',
    new Map([
      ...pairs('abcdefghijklmnopqrstuvwxyz', 'αβχδεφγηιϕκλμνοπθρστυϖωξψζ'),
      ...pairs('ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ'),
      ...pairs('£¥«¬\xad®¯°±³´·¸¹º»¾ÒÓÔÖÞâãäå-', '≤∞↔←↑→↓°±≥×•÷≠≡≈—®©™√⇒®©™∑−'),
      ...pairs(' !#%&()+,./0123456789:;<=>?[]_{|}', ' !#%&()+,./0123456789:;<=>?[]_{|}'),
    ]),
  ],
  ['wingdings', new Map(pairs(' "(*JKLlnopqruvx\x9f¡§¨«Øßàáâçèïðûüýþ', ' ✂☎✉☺😐☹●■☐☐☐☐◆❖☒•○▪☐★➢←→↑↓←→⇦⇨✗✓☒☑'))],
  ['wingdings 2', new Map(pairs('OPQRST£*\x97', '✗✓☒☑☒☒☐☐•'))],
  ['webdings', new Map(pairs('acr', '✓☐✗'))],
]);

/** Word writes the code as it is, or moved into Unicode's private range. */
export const symbolOf = (font: string, code: number): string | undefined => {
  const known = FONTS.get(font.toLowerCase());
  if (known) return known.get(String.fromCharCode(code & 0xff));
  return code >= 0x20 && code < 0xd800 && !/dings/i.test(font) ? String.fromCharCode(code) : undefined;
};
