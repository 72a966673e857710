import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { groupBy } from '../../core/collections.ts';
import { convertDocument } from '../../core/conversion/convert-document.ts';
import { pdfPages } from '../support/pdf.ts';
import { sample } from './samples.ts';

const wordsOf = (text) =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/\p{L}{3,}/gu) ?? [];

/** `running` is what is printed again on each page, and `contents` the pages of the table of contents. */
const SAMPLES = [
  {
    path: 'pdf-fedramp/3PAO_Obligations_and_Performance_Standards.pdf',
    suggested: { title: '3PAO Obligations and Performance Standards', version: '3.3', lastReviewed: '2023-04-06' },
    running:
      /3PAO Obligations and Performance Standards|FedRAMP\.gov( page)?|PHASE IAO.*?PMO Roles and Responsibilities/g,
    contents: [3, 3],
    shows: ['\n## 6. Performance Management\n', '\n| 06/06/2017 | 1.0 | Cover | Updated FedRAMP logo |'],
  },
  {
    path: 'pdf-fedramp/CSP_Incident_Communications_Procedures.pdf',
    suggested: { version: '5.0' },
    running: /FedRAMP Incident Communication Procedure|fedramp\.gov( page)?/g,
    contents: [3, 3],
    shows: ['# AO Responsibilities\n', '(FISMA)[^1] is'],
  },
  {
    path: 'pdf-fedramp/FedRAMP_Policy_Memo.pdf',
    suggested: { title: expect.stringContaining('Modernizing the Federal Risk') },
    shows: ['\n## II. Vision\n', ' cloud-based applications '],
  },
  {
    path: 'pdf-gsa-idm/fpki-x509-cert-policy-common.pdf',
    suggested: { title: expect.stringMatching(/^X\.509 .* Framework$/), version: '2.8', lastReviewed: '2024-05-08' },
    shows: ['\n## 1. INTRODUCTION\n', '\n##### 1.3.1.3. FPKI Management Authority (FPKIMA)\n'],
    contents: [9, 18],
    clauses: 332,
  },
];

test.each(SAMPLES)(
  '$path keeps the words that pdftotext finds',
  async ({ path, running, shows, clauses, contents: [first, last] = [], ...wanted }) => {
    const bytes = readFileSync(sample(path));
    const { markdown, suggested } = await convertDocument({ format: 'pdf', file: { name: path, bytes } });
    expect(suggested).toMatchObject(wanted.suggested);
    for (const part of shows) expect(markdown).toContain(part);
    expect(markdown).not.toMatch(/\.{8}|table of contents/i);

    if (clauses) expect(markdown.match(/^#+ \d+\./gm)).toHaveLength(clauses);

    const shown = markdown.replace(/\]\(\S+\)|<\/?[a-z]+( [^>]*)?>/g, ' ');
    const kept = groupBy(wordsOf(`${suggested.title} ${shown}`), (word) => word);
    const pages = pdfPages(bytes).filter((_, index) => !(first <= index + 1 && index + 1 <= last));
    const printed = wordsOf(pages.map((page) => (running ? page.replace(running, '') : page)).join(' '));
    const missing = printed.filter((word) => !kept.get(word)?.pop());
    expect(1 - missing.length / printed.length, missing.join(' ')).toBeGreaterThan(0.999);
  },
);
