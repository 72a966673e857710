/** From the first character to just after the last. */
export interface Span {
  from: number;
  to: number;
}

/**
 * A document's words, a line to each block, which is what comments anchor to. The editor, the drawn page and the
 * server each build one, and `Source` is whatever leads back to their own kind of document.
 */
export class PlainText<Source = null> {
  #parts: string[] = [];
  #length = 0;
  #owed = '';
  /** Each run is a stretch of its source, character for character, from `skipped` on. */
  readonly runs: (Span & { source: Source; skipped: number })[] = [];

  get text(): string {
    if (this.#parts.length > 1) this.#parts = [this.#parts.join('')];
    return this.#parts[0] ?? '';
  }

  /** White space counts as one space, and as none at either end of a line. */
  add(text: string, source: Source): void {
    for (const { 0: stretch, 1: words, index: skipped } of text.matchAll(/\s+|(\S+(?:\s\S+)*)/g)) {
      if (!words) {
        this.#owed ||= ' ';
        continue;
      }
      const gap = this.#length > 0 ? this.#owed : '';
      const from = this.#length + gap.length;
      this.#parts.push(gap, stretch.replace(/\s/g, ' '));
      this.#length = from + stretch.length;
      this.#owed = '';
      this.runs.push({ from, to: this.#length, source, skipped });
    }
  }

  endLine(): void {
    this.#owed = '\n';
  }

  /** Where a span begins and ends in its sources. Null if it holds no words. */
  sourcesOf({ from, to }: Span): Record<keyof Span, { source: Source; offset: number }> | null {
    const first = this.runs.find((run) => run.to > from);
    const last = this.runs.findLast((run) => run.from < to);
    if (!first || !last || first.from > last.from) return null;
    return {
      from: { source: first.source, offset: first.skipped + Math.max(from - first.from, 0) },
      to: { source: last.source, offset: last.skipped + Math.min(to, last.to) - last.from },
    };
  }

  /** The reverse. `covered` says which of a source's characters are selected, if any. */
  spanOf(covered: (source: Source) => Span | null): Span | null {
    let start: number | undefined;
    let end = 0;
    for (const run of this.runs) {
      const part = covered(run.source);
      if (!part) continue;
      const from = Math.max(run.from, run.from + part.from - run.skipped);
      const to = Math.min(run.to, run.from + part.to - run.skipped);
      if (from < to) [start, end] = [start ?? from, to];
    }
    return start === undefined ? null : { from: start, to: end };
  }
}

const INLINE_TAGS = new Set('a span img strong em u del ins mark code kbd sub sup'.split(' '));

export const isInlineTag = (tag: string): boolean => INLINE_TAGS.has(tag);
