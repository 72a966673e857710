import { createHash } from 'node:crypto';
import { indexBy } from '../../collections.ts';
import { type PackRow, readCsv } from '../csv.ts';
import type { Table } from '../tables.ts';
import { FatalFault, unreadable } from './faults.ts';
import type { PackEntry } from './open-pack.ts';

/** The most that is ever held of one file: a line, or a file that is read whole. */
const MOST_CHARACTERS = 32_000_000;

/** Reads a pack's files as streams. Whatever goes wrong is a `FatalFault` that names the file. */
export class PackReader {
  readonly #entries: Map<string, PackEntry>;

  constructor(entries: PackEntry[]) {
    this.#entries = indexBy(entries, ({ path }) => path);
  }

  async *#bytes(path: string): AsyncGenerator<Buffer> {
    const entry = this.#entries.get(path);
    if (!entry) throw new FatalFault(path, 'it was removed.');
    try {
      yield* await entry.read();
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  async *#pieces(path: string): AsyncGenerator<string> {
    const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    try {
      for await (const bytes of this.#bytes(path)) yield decoder.decode(bytes, { stream: true });
      decoder.decode();
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  async digest(path: string): Promise<string> {
    const hash = createHash('sha256');
    for await (const bytes of this.#bytes(path)) hash.update(bytes);
    return hash.digest('hex');
  }

  async text(path: string): Promise<string> {
    let text = '';
    for await (const piece of this.#pieces(path)) {
      text += piece;
      if (text.length > MOST_CHARACTERS) throw unreadable(path, 'it is too long');
    }
    return text;
  }

  async *lines(path: string): AsyncGenerator<string> {
    let rest = '';
    for await (const piece of this.#pieces(path)) {
      const lines = piece.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      if (rest.length > MOST_CHARACTERS) throw unreadable(path, 'a line is too long');
      for (const line of lines) yield line;
    }
    if (rest) throw unreadable(path, 'its last line has no end');
  }

  async *rows(table: Table): AsyncGenerator<PackRow> {
    if (table.isLaterAddition && !this.#entries.has(table.path)) return;
    try {
      yield* readCsv(table, this.lines(table.path));
    } catch (error) {
      throw unreadable(table.path, error);
    }
  }
}
