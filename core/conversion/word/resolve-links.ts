import { cleanLine, quoted } from '../../text.ts';
import { isBlank, type Paragraph } from './blocks.ts';
import { notCarried } from './story.ts';

const ON_A_DISK = /^(file:|[a-z]:[\\/]|\\\\)/i;
const UNFOLLOWABLE = /^(?!https?:|mailto:|tel:)[a-z][a-z\d+.-]*:/i;

/** Keeps only the bookmarks that are linked to, one to a paragraph, and only the links that lead somewhere. */
export function resolveLinks(paragraphs: Paragraph[]): void {
  const targets = new Map<string, { paragraph: Paragraph; id: string }>();
  let waiting: string[] = [];
  for (const paragraph of paragraphs) {
    for (const name of paragraph.bookmarks.splice(0)) waiting.push(name);
    if (isBlank(paragraph)) continue;
    const [id] = waiting;
    for (const name of waiting) if (id) targets.set(name.toLowerCase(), { paragraph, id });
    waiting = [];
  }

  for (const { spans, notices } of paragraphs) {
    const reported = new Set<string>();
    for (const span of spans) {
      const { href } = span;
      if (href?.startsWith('#')) {
        const target = targets.get(href.slice(1).toLowerCase());
        span.href = target && `#${target.id}`;
        if (target) target.paragraph.bookmarks = [target.id];
      } else if (href && (ON_A_DISK.test(href) || UNFOLLOWABLE.test(href))) {
        span.href = undefined;
        if (!reported.has(href))
          notices.push(
            notCarried(`A link to ${quoted(cleanLine(href))} is kept as text, since readers could not follow it.`),
          );
        reported.add(href);
      }
    }
  }
}
