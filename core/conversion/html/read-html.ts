import type { InputFile } from '../../files/faults.ts';
import type { Extraction } from '../extraction.ts';
import { unconvertible } from '../formats.ts';

export async function readHtml(_file: InputFile, _encoding?: string): Promise<Extraction> {
  throw unconvertible('Ackord does not read this kind of file. Save it as Markdown.');
}
