import type { InputFile } from '../../files/faults.ts';
import type { Extraction } from '../extraction.ts';
import { unconvertible } from '../formats.ts';

export async function readWord(_file: InputFile): Promise<Extraction> {
  throw unconvertible('Ackord does not read this kind of file. Save it as Markdown.');
}
