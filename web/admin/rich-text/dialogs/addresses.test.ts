import { expect, test } from 'vitest';
import { kindOf, mailAddress, webAddress } from './addresses.ts';

test.each([
  ['www.example.org/staff handbook', 'https://www.example.org/staff%20handbook'],
  ['http://intranet/leave', 'http://intranet/leave'],
  ['#scope', '#scope'],
  ['tel:+441234', 'tel:+441234'],
  ['', undefined],
  ['the handbook', undefined],
  ['hr@example.org', undefined],
  ['javascript:alert(1)', undefined],
  ['file:///C:/leave.docx', undefined],
])('the web address “%s” is %s', (typed, address) => expect(webAddress(typed)).toBe(address));

test('mail addresses, and which kind a link is', () => {
  expect(['hr@example.org', 'mailto:hr@example.org', 'hr'].map(mailAddress)).toEqual([
    'mailto:hr@example.org',
    'mailto:hr@example.org',
    undefined,
  ]);
  expect(['', 'https://example.org', 'mailto:a@b', 'leave.md'].map(kindOf)).toEqual(['web', 'web', 'mail', 'policy']);
});
