import { type Fault, fault } from './fault.ts';
import type { Header } from './header.ts';
import { readOutline, type Section } from './read-outline.ts';
import { readYaml } from './read-yaml.ts';

/** A template or a document, as far as the validator looks at it. */
export interface Reading {
  header: Header;
  /** The first has level 0, and holds what comes before any heading. A diagram or an unreadable file has none. */
  sections: Section[];
  /** What kept it from being read in full. */
  faults: Fault[];
}

const OPENING_FENCE = /^-{3,}\s*$/;
const CLOSING_FENCE = /^(-{3,}|\.{3})\s*$/;

export function readMarkdown(text: string): Reading {
  const lines = text
    .replace(/^\ufeff/, '')
    .normalize('NFC')
    .split(/\r\n?|\n/);
  const place = findHeader(lines);
  if (!place) return { header: { line: 1, fields: new Map() }, sections: readOutline(lines, 0), faults: [] };

  const { opening, closing } = place;
  const line = opening + 1;
  if (closing < 0) {
    const unclosed = fault(
      line,
      'invalid_header',
      'The header that opens here never closes. End it with a line of ---.',
    );
    return { header: { line, fields: new Map() }, sections: readOutline(lines, line), faults: [unclosed] };
  }
  const { fields, faults } = readYaml(lines.slice(line, closing).map(withPlainSpaces).join('\n'), line + 1);
  return { header: { line, fields }, sections: readOutline(lines, closing + 1), faults };
}

/** The indexes of the header's fences. A line of --- with prose after it is a horizontal rule. */
function findHeader(lines: string[]): { opening: number; closing: number } | undefined {
  const opening = firstLineOfContent(lines);
  if (!OPENING_FENCE.test(lines[opening] ?? '')) return undefined;
  const closing = lines.findIndex((line, index) => index > opening && CLOSING_FENCE.test(line));
  const block = lines.slice(opening + 1, closing < 0 ? undefined : closing).filter((line) => /^\s*[^\s#]/.test(line));
  // A header may go wrong on its first line, so its second counts too.
  const hasKeys = block.slice(0, 2).some((line) => /:(\s|$)/.test(line));
  return hasKeys || (closing >= 0 && block.length === 0) ? { opening, closing } : undefined;
}

/** A licence or a note to a linter may come first. */
function firstLineOfContent(lines: string[]): number {
  let isInComment = false;
  return lines.findIndex((line) => {
    if (!isInComment && !line.trimStart().startsWith('<!--')) return line.trim() !== '';
    isInComment = !line.includes('-->');
    return false;
  });
}

/** Editors indent with tabs and word processors with no-break spaces; YAML takes neither. */
const withPlainSpaces = (line: string) =>
  line.replaceAll('\u00a0', ' ').replace(/^\s+/, (indent) => indent.replaceAll('\t', '  '));
