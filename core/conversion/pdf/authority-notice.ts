import type { Element } from 'hast';
import { h } from 'hastscript';
import { attachedNameOf } from '../formats.ts';

type Wording = [before: string, link: string, after: string];

const ENGLISH: Wording = ['This text was taken from ', 'the original PDF', ', which is the authoritative version.'];
const WORDINGS = new Map<string, Wording>([
  ['es', ['Este texto procede del ', 'PDF original', ', que es la versión que prevalece.']],
  ['fr', ['Ce texte est tiré du ', 'PDF d’origine', ', qui seul fait foi.']],
  ['ar', ['هذا النص مأخوذ من ', 'ملف PDF الأصلي', '، وهو النسخة المعتمدة.']],
]);
const WITHOUT_TEXT = new Map<string, Wording>([
  ['es', ['Lea esta política en el ', 'PDF original', '.']],
  ['fr', ['Lisez cette politique dans le ', 'PDF d’origine', '.']],
  ['ar', ['اقرأ هذه السياسة في ', 'ملف PDF الأصلي', '.']],
]);

/** It is part of the text, so that it is signed with it and shows wherever the text does. */
export function authorityNotice(fileName: string, hasText: boolean, language = 'en'): Element {
  const [before, link, after] =
    (hasText ? WORDINGS : WITHOUT_TEXT).get(language.slice(0, 2)) ??
    (hasText ? ENGLISH : ['Read this policy in ', 'the original PDF', '.']);
  return h('blockquote', h('p', before, h('a', { href: encodeURIComponent(attachedNameOf(fileName)) }, link), after));
}
