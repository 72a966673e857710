import type { ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Line, Piece } from './page.ts';
import { UNSPACED } from './paragraphs.ts';

export type Reflow = (lines: Line[]) => ElementContent[];

/** Joins a paragraph's lines. The document's other words tell a hyphen that belongs from one that a line's end made. */
export function reflowWith(everyLine: Line[]): Reflow {
  const whole = everyLine.map(({ text }) => text.toLowerCase()).join('\n');
  const words = new Set(whole.match(/(?<![\p{L}-]|-\n)\p{L}[\p{L}-]*(?<!-)(?![\p{L}-])/gu));
  const isKnown = (word: string) => words.has(word.toLowerCase());
  const breaks = Array.from(whole.matchAll(/(?<!\p{L})(\p{L}+)-\n(\p{L}+)/gu), ([, head, tail]) => ({ head, tail }));
  const hyphenates =
    breaks.filter(({ head, tail }) => isKnown(`${head}${tail}`)).length >=
    breaks.filter(({ head, tail }) => isKnown(`${head}-${tail}`)).length;

  function isOneWord(head: string, tail: string): boolean {
    if (isKnown(head + tail) !== isKnown(`${head}-${tail}`)) return isKnown(head + tail);
    return hyphenates ? !(isKnown(head) && isKnown(tail)) : !isKnown(head) && !isKnown(tail);
  }

  /** The line's last piece, as it is to stand before the next line. */
  function ending(line: Line, last: Piece, next: Piece): string {
    const text = last.text.trimEnd();
    const lastWord = line.text.slice(line.text.lastIndexOf(' ') + 1);
    const isAddress = /^\(?(https?:|www\.)/.test(lastWord) || (last.href?.includes(lastWord) && /[/.-]/.test(lastWord));
    if (isAddress && (last.href ? last.href === next.href : /[/-]$/.test(text))) return text;
    const [head, tail] = [/(\p{L}+)[-‐]$/u.exec(lastWord.slice(-40))?.[1], /^\p{Ll}+/u.exec(next.text)?.[0]];
    if (text.endsWith('\u00ad') || (head && tail && isOneWord(head, tail))) return text.slice(0, -1);
    const isJoined = /\S[-‐—/]$/.test(lastWord.slice(-2)) || UNSPACED.test(text.slice(-1));
    return isJoined ? text : `${text} `;
  }

  return (lines) =>
    lines.flatMap((line, index) => {
      const { pieces } = line;
      const next = lines[index + 1]?.pieces[0];
      return pieces.flatMap((piece) =>
        styled(piece, next && piece === pieces.at(-1) ? ending(line, piece, next) : piece.text),
      );
    });
}

function styled({ note, isBold, isItalic, isRaised, href }: Piece, value: string): ElementContent[] {
  if (note) return [h('sup', { dataNote: note }), { type: 'text', value: value.endsWith(' ') ? ' ' : '' }];
  let node: ElementContent = { type: 'text', value: value.replaceAll('\u00ad', '') };
  if (isBold && !value.startsWith('___')) node = h('strong', [node]);
  if (isItalic) node = h('em', [node]);
  if (isRaised && !/^[®™]/.test(value)) node = h('sup', [node]);
  return [href ? h('a', { href }, [node]) : node];
}
