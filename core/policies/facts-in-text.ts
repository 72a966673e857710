const OPENING_LINES = 30;
const FACT =
  /^[\s>|*_-]{0,8}(version|last review(?:ed)?|next review)(?: date| due)?[*_ ]{0,3}[:|][\s*_|]{0,8}v?[\p{L} ]{0,10}\d/iu;

/** Where a text opens by stating its own version or review dates, as in "**Version:** 2.1". Lines count from 1. */
export const factsIn = (body: string): { line: number; name: string }[] =>
  body.split('\n', OPENING_LINES).flatMap((text, index) => {
    const name = FACT.exec(text)?.[1];
    return name ? [{ line: index + 1, name }] : [];
  });
