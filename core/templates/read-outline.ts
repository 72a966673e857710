export interface Line {
  line: number;
  text: string;
  /** It is part of a block of code, which is why it has no text. */
  isCode?: true;
}

export interface Section extends Line {
  level: number;
  /** The lines up to the next heading, without code and comments. */
  body: Line[];
}

const HASHES = /^ {0,3}(#+)(?:\s|$)/;
const UNDERLINE = /^ {0,3}(?:(=+)|-+)$/;
const CODE_FENCE = /^(\s*(?:(?:[-+*]|\d{1,9}[.)])\s+)?)(`{3,}(?![^`]*`)|~{3,})/;
const RAW_HTML = /^ {0,3}<(pre|script|style|textarea)(?:[\s>]|$)/i;
/** A list, quotation, table or tag, whose lines no underline turns into a heading. */
const OTHER_BLOCK = /^\s*(?:[-+*]\s|\d{1,9}[.)]\s|[>|]|<\/?[a-z])/i;
const RULE = /^ {0,3}(?:\*[* ]{2,}|_[_ ]{2,}|-[- ]{2,})$/;

/** A Markdown parser stops at six `#`, and takes too long to run at each keystroke, so this goes by lines. */
export function readOutline(lines: string[], start: number): Section[] {
  let section: Section = { line: Math.max(1, start), level: 0, text: '', body: [] };
  const sections = [section];
  let paragraph: Line[] | undefined = [];

  function open(line: number, level: number, text: string): void {
    section = { line, level, text: text.replace(/\s+/g, ' ').trim(), body: [] };
    sections.push(section);
    paragraph = [];
  }

  for (const each of proseOf(lines, start)) {
    const { line, text } = each;
    const [marker, hashes] = HASHES.exec(text) ?? [];
    const underline = UNDERLINE.exec(text);
    if (marker && hashes) open(line, hashes.length, text.slice(marker.length).replace(/(?:^|\s)#+$/, ''));
    else if (underline && paragraph?.[0]) {
      section.body.length -= paragraph.length;
      open(paragraph[0].line, underline[1] ? 1 : 2, paragraph.map((each) => each.text).join(' '));
    } else {
      section.body.push(each);
      if (text === '' || RULE.test(text)) paragraph = [];
      else if (OTHER_BLOCK.test(text) || (paragraph?.length === 0 && /^( {4}|\t)/.test(text))) paragraph = undefined;
      else paragraph?.push({ line, text });
    }
  }
  return sections;
}

/** Every line, with fenced code and comments left blank. */
function* proseOf(lines: string[], start: number): Generator<Line> {
  const lastCommentEnd = lines.findLastIndex((line) => line.includes('-->'));
  let endsCode: ((line: string) => boolean) | undefined;
  let isInComment = false;

  for (let index = start; index < lines.length; index++) {
    const source = lines[index] ?? '';
    let text = '';
    if (endsCode) {
      if (endsCode(source)) endsCode = undefined;
    } else {
      endsCode = isInComment ? undefined : codeOpenedBy(source);
      if (!endsCode) ({ text, isInComment } = withoutComments(source, isInComment, index < lastCommentEnd));
    }
    yield endsCode ? { line: index + 1, text, isCode: true } : { line: index + 1, text: text.trimEnd() };
  }
}

function codeOpenedBy(line: string): ((line: string) => boolean) | undefined {
  const [, indent = '', fence] = CODE_FENCE.exec(line.slice(0, 1000)) ?? [];
  if (fence) {
    const closing = new RegExp(`^\\s{0,${indent.length + 3}}${fence[0]}{${fence.length},}\\s*$`);
    return (later) => closing.test(later);
  }
  const [, tag] = RAW_HTML.exec(line) ?? [];
  if (!tag) return undefined;
  const closes = (later: string) => later.toLowerCase().includes(`</${tag.toLowerCase()}>`);
  return closes(line) ? undefined : closes;
}

function withoutComments(line: string, startsInComment: boolean, closesLater: boolean) {
  // In the middle of a line, an opening that nothing closes is text.
  const canOpen = closesLater || line.includes('-->') || line.startsWith('<!--');
  let [text, isInComment, isInCode] = ['', startsInComment, false];
  for (const part of line.split(/(<!--|-->|`+)/)) {
    if (isInComment) isInComment = part !== '-->';
    else if (part === '<!--' && !isInCode && canOpen) isInComment = true;
    else {
      if (part.startsWith('`')) isInCode = !isInCode;
      text += part;
    }
  }
  return { text, isInComment };
}
