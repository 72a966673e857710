import iconv from 'iconv-lite';
import { decodeText } from '../../files/decode-text.ts';
import { Findings, type InputFile } from '../../files/faults.ts';
import type { Remark } from '../extraction.ts';

/** A byte-order mark or sound UTF-8 comes first, then the user's choice, then what the page declares. */
export function decodeHtml(file: InputFile, chosen?: string): { text: string; remarks: Remark[] } {
  const findings = new Findings();
  const text = decodeText(file, findings, chosen ?? declaredEncoding(file.bytes));
  return { text, remarks: findings.warnings.map(({ message }) => ({ kind: 'guess', place: null, message })) };
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const opening = Buffer.from(bytes.subarray(0, 8192)).toString('latin1');
  const name = /<meta[^<>]{0,200}charset\s*=\s*["']?([\w-]+)/i.exec(opening)?.[1] ?? '';
  // Browsers read these as Windows-1252, so pages that declare them hold its curly quotes.
  if (/^(iso-?8859-1|latin-?1|(us-)?ascii)$/i.test(name)) return 'windows-1252';
  return !/^(utf|unicode|ucs)/i.test(name) && iconv.encodingExists(name) ? name : undefined;
}
