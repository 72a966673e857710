import iconv from 'iconv-lite';
import { encodingOf } from '../../files/decode-text.ts';
import { Findings, type InputFile, unreadable, WHOLE_FILE } from '../../files/faults.ts';
import { quoted } from '../../text.ts';

interface Edit {
  from: number;
  to: number;
  text: string;
}

/** A text file to be edited in place. Whatever no edit touches keeps its bytes, however the file was saved. */
export class ExactText {
  /** Without their endings. Lines and columns count from 0. */
  readonly lines: string[] = [];
  readonly #starts: number[] = [];
  readonly #endings: string[] = [];
  readonly #edits: Edit[] = [];
  readonly #file: InputFile;
  readonly #encoding: string;
  readonly #text: string;

  constructor(file: InputFile, chosenEncoding?: string) {
    this.#file = file;
    this.#encoding = encodingOf(file, new Findings(), chosenEncoding);
    this.#text = this.#decode(file.bytes);
    let start = this.#text.startsWith('\ufeff') ? 1 : 0;
    // DOS ended a file with Ctrl-Z, and nothing may follow that.
    const end = this.#text.search(/(?<![^\P{Cc}\t\r\n])[^\P{Cc}\t\r\n]+[\r\n]*$|$/u);
    const pieces = this.#text.slice(start, end).split(/(\r{1,3}\n|[\r\n])/);
    for (let index = 0; index < pieces.length; index += 2) {
      const [line = '', ending = ''] = pieces.slice(index, index + 2);
      this.lines.push(line);
      this.#starts.push(start);
      this.#endings.push(ending);
      start += line.length + ending.length;
    }
  }

  replace(line: number, from: number, to: number, text: string): void {
    const start = this.#starts[line] ?? 0;
    this.#edits.push({ from: start + from, to: start + to, text });
  }

  /** The new lines end as their neighbour does, and a file without a final line ending stays without. */
  insertAfter(line: number, lines: string[]): void {
    const end = this.lines[line]?.length ?? 0;
    this.replace(line, end, end, lines.map((each) => this.#endingAt(line) + each).join(''));
  }

  insertBefore(line: number, lines: string[]): void {
    this.replace(line, 0, 0, lines.map((each) => each + this.#endingAt(line)).join(''));
  }

  toBytes(): Uint8Array {
    const { name, bytes } = this.#file;
    // The old bytes are copied, since some encodings have two ways to write one character.
    const offsetOf = (position: number) => this.#encode(this.#text.slice(0, position)).length;
    const pieces: Uint8Array[] = [];
    let [expected, done] = ['', 0];
    for (const { from, to, text } of this.#edits.toSorted((a, b) => a.from - b.from)) {
      const foreign = [...text].find((letter) => this.#decode(this.#encode(letter)) !== letter);
      if (foreign) {
        const message = `The file is in ${this.#encoding}, which has no ${quoted(foreign)}. Save it as UTF-8 first.`;
        throw unreadable(name, WHOLE_FILE, message);
      }
      pieces.push(bytes.subarray(offsetOf(done), offsetOf(from)), this.#encode(text));
      expected += this.#text.slice(done, from) + text;
      done = to;
    }
    const result = Buffer.concat([...pieces, bytes.subarray(offsetOf(done))]);
    if (this.#decode(result) === expected + this.#text.slice(done)) return result;
    throw unreadable(
      name,
      WHOLE_FILE,
      `A file in ${this.#encoding} cannot be edited in place. Save it as UTF-8 first.`,
    );
  }

  #endingAt = (line: number) => this.#endings[line] || this.#endings[line - 1] || '\n';
  #decode = (bytes: Uint8Array) => iconv.decode(Buffer.from(bytes), this.#encoding, { stripBOM: false });
  #encode = (text: string) => iconv.encode(text, this.#encoding, { addBOM: false });
}
