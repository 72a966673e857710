import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../test/support/damaged-bytes.ts';
import { docx, p, styled } from '../../test/support/docx.ts';
import { refusal } from '../../test/support/world.ts';
import { templateFileOf } from '../templates/controlled.ts';
import { convertTemplate } from './convert-template.ts';

const operator = { actor: { kind: 'operator' } };
const convert = (bytes, name = 'Site rules.md') => convertTemplate(operator, { name, bytes: Buffer.from(bytes) });

const TRESTLE = `---
title: "{Title}"
owner:
x-trestle-fields:
  owner: { required: true }
---

# {Title}

## Résumé

![Logo](logo.png)Write.

### Detail

## Rules
`;

test('a Markdown template keeps its rules, however it was saved, and says what is left out', async () => {
  const expected = {
    name: 'Site rules',
    markdown: '## Résumé\n\nWrite.\n\n### Detail\n\n## Rules',
    requiredSections: ['Résumé', 'Rules'],
    requiredFields: ['owner'],
  };
  expect(await convert(TRESTLE)).toEqual({
    ...expected,
    remarks: ['1 picture', 'opening heading', 'front matter: owner'].map((words) => expect.stringContaining(words)),
  });
  const windows = TRESTLE.replaceAll('\n', '\r\n');
  for (const bytes of [`\ufeff${windows}`, Buffer.from(`\ufeff${windows}`, 'utf16le'), Buffer.from(windows, 'latin1')])
    expect(await convert(bytes)).toMatchObject(expected);
});

test('a downloaded template comes back as it was', async () => {
  const rules = {
    markdown: '# All\n\n{{version}}\n\n## Who, "and" why: more\n\n## Rest',
    requiredSections: ['Who, "and" why: more'],
    requiredFields: ['tags', 'departments', 'review_cadence'],
  };
  expect(await convert(templateFileOf(rules))).toEqual({ ...rules, name: 'Site rules', remarks: [] });
});

test('a Word file’s headings become sections, and the fields typed in it stay fields', async () => {
  const body = [styled('Title', 'Memo'), p('Code {{protocol_code}}'), styled('H1', 'Aim'), p('Ask [the team].')];
  expect(await convert(docx([...body, styled('H1', 'Steps')].join('')).bytes, 'memo.docx')).toMatchObject({
    name: 'Memo',
    markdown: expect.stringContaining('Code {{protocol_code}}'),
    requiredSections: ['Aim', 'Steps'],
  });
});

test('an empty or damaged file is refused with a reason', async () => {
  expect((await refusal(convert(''))).code).toBe('template_empty');
  await expectSurvivesDamage(Buffer.from(TRESTLE), convert, { scraps: ['---\n', '![', '#', ': ', '\0'], runs: 60 });
});
