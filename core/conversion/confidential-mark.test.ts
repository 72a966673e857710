import { expect, test } from 'vitest';
import { convertDocument } from './convert-document.ts';
import { asMarkdownFile } from './convert-file.ts';

test.each([
  ['<p><b>Private &amp; confidential</b>', true],
  ['<p>Owner: HR | Classification: Confidential', true],
  ['<table><tr><td><p>Sensitivity</p><td><p>Highly confidential</p></table>', true],
  ['<table><tr><th>Owner<th>Classification<tr><td>HR<td>Confidential</table>', true],
  ['<table><tr><th>Classification<th>Example<tr><td><p>Confidential</p><td>Pay<tr><td>Public<td>News</table>', false],
  ['<p>Keep records confidential', false],
  ['<h2>Public</h2><p>News.<h2>Confidential</h2>', false],
  [`${'<p>Words.'.repeat(30)}<p>Confidential`, false],
])('%s: confidential is %s', async (opening, expected) => {
  const file = { name: 'a.html', folders: [], bytes: Buffer.from(`<h1>Pay</h1>${opening}<p>Rules.`) };
  const { bytes, converted } = asMarkdownFile(file, await convertDocument({ file, format: 'html' }));
  expect(String(bytes).includes('\nclassification: confidential\n')).toBe(expected);
  expect(converted.remarks.some(({ message }) => message.includes('marked confidential'))).toBe(expected);
});
