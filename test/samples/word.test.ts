import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { toString as plainText } from 'hast-util-to-string';
import { beforeAll, expect, test } from 'vitest';
import { convertDocument } from '../../core/conversion/convert-document.ts';
import { asMarkdownFile } from '../../core/conversion/convert-file.ts';
import { elementsOf, isHeadingElement } from '../../core/conversion/html-tree.ts';
import { parseMarkdown } from '../../core/documents/parse-markdown.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { district } from '../support/world.ts';
import { sample } from './samples.ts';
import { expectSameAfterEditor } from './through-editor.ts';
import { wordSamplePaths } from './word-samples.ts';

const converted = [];
const named = (part) => converted.find(({ file }) => file.name.includes(part));

beforeAll(async () => {
  for (const path of wordSamplePaths()) {
    const file = { name: basename(path), bytes: readFileSync(path), folders: [] };
    const conversion = await convertDocument({ file, format: 'word' });
    converted.push({ file, conversion, tree: parseMarkdown(conversion.markdown) });
  }
}, 180_000);

const wordsOf = (text) => text.normalize().match(/[\p{L}\p{N}]+/gu) ?? [];

const CONTENTS_CONTROL = /<w:sdt>(?:(?!<w:sdt>).){0,2000}?"Table of Contents".*?<\/w:sdt>/gs;
const CONTENTS_ENTRY = /<w:pStyle w:val="(TOC\d|TableofFigures)"/;
const CONTENTS_HEADING = /^\s*(table of contents|list of (figures|tables|figures & tables))\s*$/i;

/**
 * The words of the body, its text boxes and its notes, taken from the XML with none of the reader's code. Tables of
 * contents and of figures, with their headings, are dropped on purpose and so count neither way.
 */
function wordsInFile({ bytes }) {
  const parts = unzipSync(bytes, { filter: ({ name }) => /^word\/(document|footnotes|endnotes)\.xml$/.test(name) });
  return Object.values(parts)
    .flatMap((part) =>
      strFromU8(part)
        .replace(/<mc:Fallback>.*?<\/mc:Fallback>/gs, '')
        .replace(CONTENTS_CONTROL, '')
        .split('</w:p>'),
    )
    .filter((paragraph) => !CONTENTS_ENTRY.test(paragraph))
    .map((paragraph) =>
      Array.from(
        paragraph.matchAll(/<w:t(?: [^>]*)?>([^<]*)|<w:(?:p|tab|br|cr|noBreakHyphen|footnoteReference)[ />]/g),
        ([, text]) => text ?? ' ',
      ).join(''),
    )
    .map((text) => text.replaceAll('&amp;', '&').replace(/&\w+;/g, ' '))
    .filter((text) => !CONTENTS_HEADING.test(text))
    .flatMap(wordsOf);
}

/** What a reader sees. Lists show their labels, since some authors typed those. */
function shownText(node) {
  if (node.type === 'text') return node.value;
  const { tagName, properties, children = [] } = node;
  if (properties?.dataFootnoteRef !== undefined) return ' ';
  const text = children.map(shownText).join('');
  if (/^(strong|em|u|del|mark|code|sub|sup|a)$/.test(tagName)) return text;
  const items = tagName === 'ol' ? children.filter((child) => child.tagName === 'li') : [];
  const label = (value) =>
    /^a$/i.test(properties.type) ? String.fromCharCode(properties.type.charCodeAt(0) + value - 1) : value;
  return ` ${items.map((_, at) => label((properties.start ?? 1) + at)).join(' ')} ${text} `;
}

test('each of the nine keeps at least 99.9% of its words, as often as it has them', () => {
  expect(converted).toHaveLength(9);
  for (const { file, conversion, tree } of converted) {
    const kept = new Map();
    for (const word of wordsOf(`${conversion.suggested.title} ${shownText(tree)}`))
      kept.set(word, (kept.get(word) ?? 0) + 1);
    const words = wordsInFile(file);
    const lost = words.filter((word) => kept.set(word, (kept.get(word) ?? 0) - 1).get(word) < 0);
    process.stdout.write(`${words.length - lost.length} of ${words.length} words: ${file.name}\n`);
    expect(words.length, file.name).toBeGreaterThan(500);
    expect(lost.length / words.length, `${file.name} lost ${lost.slice(0, 50)}`).toBeLessThanOrEqual(0.001);
  }
});

test('the certificate policy’s 332 clause numbers are those of its publisher’s PDF', () => {
  const pdf = sample('pdf-gsa-idm/fpki-x509-cert-policy-common.pdf');
  const text = execFileSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' });
  const [contents, body] = text.split(/^\f?(?=1\. INTRODUCTION$)/m);
  const listed = contents.slice(contents.search(/^1\. +Introduction/m)).match(/(?<=^\s*)(\d+\.)+(?= )/gm);
  const headings = elementsOf(named('fpki').tree)
    .filter(isHeadingElement)
    .map(plainText)
    .filter((heading) => /^\d/.test(heading));
  expect(listed).toHaveLength(332);
  expect(headings.map((heading) => heading.split(' ')[0])).toEqual(listed);

  // Three titles in its table of contents are out of date, so each number is held to its title in the body.
  const squeezed = (words) => words.toLowerCase().replace(/[^a-z\d.]/g, '');
  let rest = squeezed(body);
  for (const heading of headings) {
    const at = rest.indexOf(squeezed(heading));
    expect(at, heading).toBeGreaterThanOrEqual(0);
    rest = rest.slice(at + 1);
  }
});

test.each([
  ['Boundary', 'FedRAMP® Authorization Boundary Guidance', '3.0', '2022-09-15'],
  ['Significant', 'FedRAMP Significant Change Policies and Procedures', '1.0', '2018-08-28'],
  ['Tailored', expect.stringMatching(/^FedRAMP Tailored .* Monitoring Guide$/), '2.0', '2017-08-23'],
  ['A05', expect.stringMatching(/Rules of Behavior \(RoB\) Template$/), undefined, undefined],
  ['Appendix-A', expect.stringMatching(/Appendix A: High FedRAMP Security Controls$/), undefined, undefined],
  ['Appendix-F', expect.stringMatching(/Appendix F: Rules of Behavior \(RoB\) Template$/), undefined, undefined],
  ['Appendix-G', expect.stringMatching(/Contingency Plan \(ISCP\) Template$/), undefined, undefined],
  ['autopen', expect.stringMatching(/^Digital Autopen .* User Agreement$/), undefined, undefined],
  ['fpki', expect.stringMatching(/^X\.509 Certificate Policy .* Framework$/), '2.8', '2024-05-08'],
])('%s suggests what its cover says, and no more', (part, title, version, lastReviewed) => {
  expect(named(part).conversion.suggested).toEqual({ title, version, lastReviewed, language: 'en' });
});

test('the one tracked change among 824 tables is found', () => {
  expect(named('Appendix-A').conversion.remarks.filter(({ kind }) => kind === 'tracked_change')).toEqual([
    expect.objectContaining({ place: expect.stringContaining('AC-4(4)') }),
  ]);
});

test('all of them import', { timeout: 180_000 }, async () => {
  const world = await district();
  const files = converted.map(({ file, conversion }) => asMarkdownFile(file, conversion));
  const { policies } = await importPolicies(world.operator, files);
  expect(policies.map(({ title }) => title).sort()).toEqual(
    converted.map(({ conversion }) => conversion.suggested.title).sort(),
  );
});

test('each goes through the editor and renders the same', { timeout: 180_000 }, () => {
  expect(converted).toHaveLength(9);
  for (const { file, conversion } of converted) expectSameAfterEditor(conversion.markdown, file.name);
});
