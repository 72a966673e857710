import { EditorState } from '@tiptap/pm/state';
import { fixTables } from '@tiptap/pm/tables';
import { expect, test } from 'vitest';
import { throughYjs, treeOf } from '../../test/support/rich-text.ts';
import { openMarkdown } from './open-markdown.ts';
import { atomMarksPlugin } from './schema/atom-marks.ts';
import { documentSchema as schema } from './schema.ts';

const afresh = (markdown) => openMarkdown('').write(throughYjs(openMarkdown(markdown).doc));

function positionOf(doc, isWanted) {
  let found;
  doc.descendants((node, position) => {
    if (isWanted(node)) found ??= position;
  });
  return found;
}

/** Types `typed` before the words `before`. */
function typing(markdown, before, typed) {
  const { doc, write } = openMarkdown(markdown);
  const start = positionOf(doc, ({ text }) => text?.includes(before));
  const at = start + doc.nodeAt(start).text.indexOf(before);
  return write(throughYjs(EditorState.create({ doc }).tr.insertText(typed, at).doc));
}

test.each([
  '# Title\n\n### Deep\n\n***\n\n> Quoted\n>\n> Twice\n\n```js\nlet a;\n```',
  '**Bold**, *italic*, ~~gone~~, **`code`**, <u>u</u> <ins>i</ins> <mark>m</mark> <kbd>k</kbd> H<sub>2</sub>O 1<sup>st</sup>',
  '**One** **two**\\\n&nbsp;three<br>',
  '　字下げ。',
  '3. One\n   (a) Two\n       i) Three\n4. Four\n\n<!-- -->\n\nC.  Spaced\n\nD.  Out',
  '- [x] Done\n- [ ] Open\n- Neither\n  ```\n  code\n  ```\n\n<!-- -->\n\n- Another list',
  '| A | B |\n| :-: | --: |\n| 1\\|2 | 3<br>4 |',
  '<table>\n<caption>Day <em>rates</em></caption>\n<tr><td rowspan="2" align="center">A</td><td><ul><li>B</li></ul></td></tr>\n<tr><th>C</th></tr>\n</table>',
  '<table>\n<tbody>\n<tr><th>A</th><th>B</th></tr>\n<tr><td>Short row</td></tr>\n</tbody>\n<tfoot>\n<tr><td colspan="2">Sum</td></tr>\n</tfoot>\n</table>',
  '[Leave](../leave.md#scope "Ours"), [form](files/form.pdf), [call](tel:+1), <a id="here"></a>[here](#here)',
  '[![A map](images/a%20map.png)](https://example.org/{{code}})',
  '**Owned by {{owner}}**, *{{version}}*, `{{code}}`, {\\{typed}} and {{.Name}}',
  '**One[^a]** two[^b]\n\n[^a]: First\n\n    More\n\n[^unused]: Kept\n\n[^b]: <ol type="a">\n    <li>Clause</li>\n    </ol>',
  '<!-- For the\nauthor -->\n\nWords<!-- aside --> and \\<insert name>',
  '<dl><dt>Term</dt><dd>Meaning</dd></dl>\n\n<div>\n\n## Boxed\n\nWords\n\n</div>',
])('even written afresh, this is the same: %j', (markdown) => {
  expect(afresh(markdown)).toBe(markdown);
});

test.each([
  ['Title\n=====\n\n* __one__\n* two\nwrapped', '# Title\n\n- **one**\n- two wrapped'],
  ['a. One\n\n    i. Two\n\n    i. Three\n\na. Four', 'a. One\n\n   i. Two\n\n   ii. Three\n\nb. Four'],
  ['+---+---+\n| A | B |\n+===+===+\n| 1 | 2 |\n+---+---+', '| A | B |\n| --- | --- |\n| 1 | 2 |'],
  ['\\{{owner}} \\\\{{owner}}', '{\\{owner}} \\\\{{owner}}'],
  ['[The site][s] [now](javascript:run())\n\n[s]: https://example.org', '[The site](https://example.org) now'],
])('%j is written afresh in the usual way, and looks the same', (markdown, usual) => {
  expect(afresh(markdown)).toBe(usual);
  expect(treeOf(usual)).toEqual(treeOf(markdown));
});

const ODD =
  '\ufeff\nTitle\r\n=====\r\n\r\n\r\n*  one\n*  two\n\n\\pagebreak\n\nSee  [the site][S].\n\n[S]:   /site\n\n__Last__  \n\n';

test('opening and saving changes nothing, and an edit only its own block', () => {
  const { doc, write } = openMarkdown(ODD);
  expect(write(throughYjs(doc))).toBe(ODD);
  expect(write(doc.copy(doc.content.addToEnd(schema.node('paragraph'))))).toBe(ODD);
  expect(typing(ODD, 'two', 'and ')).toBe(ODD.replace('\r\n\r\n\r\n*  one\n*  two', '\n\n- one\n- and two'));
});

test.each([
  ['a field', 'x', '{{owner}} ', '{\\{owner}} x'],
  ['a clause', 'x', 'a) ', 'a\\) x'],
  ['a tag', 'x', '<b>', '\\<b>x'],
  ['a defined link', 'x\n\n[site]: /site', '[site] ', '\\[site] x\n\n[site]: /site'],
])('typing what looks like %s gives text', (_, markdown, typed, written) => {
  expect(typing(markdown, 'x', typed)).toBe(written);
});

test('a link keeps its definition when the block that held that is rewritten', () => {
  expect(typing('> Old\n>\n> [s]: /site\n\nSee [s].', 'Old', 'Not ')).toBe('> Not Old\n\n[s]: </site>\n\nSee [s].');
});

test('a reference whose note is gone gets an empty one', () => {
  const { doc, write } = openMarkdown('Words[^a]\n\n[^a]: Note');
  expect(write(doc.cut(0, doc.firstChild.nodeSize))).toBe('Words[^a]\n\n[^a]:');
});

test('an uneven table opens with nothing for the editor to mend', () => {
  const { doc } = openMarkdown('<table><tr><td>A<td rowspan=9>B<tr><td colspan=3>C<tr></table>');
  expect(fixTables(EditorState.create({ doc }))).toBeUndefined();
});

test.each([
  [/nested too deeply/, '<div>'.repeat(200)],
  [/over 200,000/, `<table><tr>${'<td colspan=1000>'.repeat(201)}</table>`],
])('refuses with %s', (message, markdown) => {
  expect(() => openMarkdown(markdown)).toThrow(message);
});

test('a field made bold is bold for others, and one of them can make it plain again', () => {
  const { doc, write } = openMarkdown('By {{owner}}');
  const editorOf = (given) => EditorState.create({ doc: given, plugins: [atomMarksPlugin()] });
  const [mine, bold] = [editorOf(doc), schema.mark('bold')];
  const sent = throughYjs(mine.apply(mine.tr.addMark(4, 5, bold)).doc);
  expect(write(sent)).toBe('By **{{owner}}**');

  const before = editorOf(doc);
  const theirs = before.apply(before.tr.replaceWith(0, doc.content.size, sent.content));
  expect(theirs.doc.nodeAt(4).marks).toEqual([bold]);
  expect(write(throughYjs(theirs.apply(theirs.tr.removeMark(4, 5, bold)).doc))).toBe('By {{owner}}');
});

test('drawing a document loads nothing from elsewhere, and makes no link that runs', () => {
  const drawn = (part) => JSON.stringify(part.type.spec.toDOM(part));
  expect(drawn(schema.node('image', { src: 'https://example.org/a.png' }))).not.toContain('"src"');
  expect(drawn(schema.mark('link', { href: ' java\tscript:run()' }))).not.toContain('run');
});
