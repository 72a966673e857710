import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import {
  cell,
  docxParts,
  field,
  item,
  list,
  mark,
  opening,
  p,
  row,
  run,
  set,
  style,
  styled,
  table,
  zipped,
} from '../../../test/support/docx.ts';
import { convertDocx, linesOf } from '../../../test/support/read-docx.ts';
import { convertDocument } from '../convert-document.ts';
import { describeRemark } from '../convert-file.ts';

const png = PNG.sync.write(new PNG({ width: 1, height: 1 }));
const inRun = (xml) => `<w:r>${xml}</w:r>`;
const picture = (id, alt = '', more = '') =>
  inRun(
    `<w:drawing><wp:inline><wp:docPr id="1" descr="${alt}"/><a:blip r:embed="${id}"/>${more}</wp:inline></w:drawing>`,
  );
const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
const remarksOf = async (body, parts?) => (await convertDocx(body, parts)).remarks.map(describeRemark);

test.each([
  [
    'emphasis over split runs',
    run('Ne', '<w:b/>') + run('ver ', '<w:b/>') + run('do', '<w:i/><w:b w:val="0"/>'),
    '**Never** *do*',
  ],
  ['markup as text', run('&lt;b>*not* &amp;amp;'), '<b>*not* &amp;'],
  ['hyphens', `${run('co')}${inRun('<w:noBreakHyphen/>')}${run('op')}${inRun('<w:softHyphen/>')}${run('t')}`, 'co-opt'],
  [
    'a link',
    `<w:hyperlink r:id="web" w:anchor="top">${run('here', '<w:u/>')}</w:hyperlink>`,
    '[here](https://example.org/#top)',
  ],
  ['a link field', field('HYPERLINK "https://example.org/a" \\o "Tip"', 'here'), '[here](https://example.org/a)'],
  ['a link to a lost bookmark', field('REF _Ref9 \\h', 'clause 4'), 'clause 4'],
  [
    'nested fields',
    `${opening('IF ')}${field('DOCPROPERTY x', '1')}${mark('separate')}${run('Yes')}${mark('end')}`,
    'Yes',
  ],
  ['a simple field', `<w:fldSimple w:instr="SEQ Table">${run('3')}</w:fldSimple>`, '3'],
  ['a prompt field', opening('MACROBUTTON NoMacro Your name') + mark('end'), 'Your name'],
  [
    'a content control',
    `<w:sdt><w:sdtPr>${set('alias', 'No')}</w:sdtPr><w:sdtContent>${run('Yes')}</w:sdtContent></w:sdt>`,
    'Yes',
  ],
  ['a check box', '<w:sdt><w:sdtPr><w14:checkbox><w14:checked w14:val="1"/></w14:checkbox></w:sdtPr></w:sdt>', '☒'],
  [
    'an old check box',
    inRun(
      `<w:fldChar w:fldCharType="begin"><w:ffData><w:checkBox>${set('default', 0)}</w:checkBox></w:ffData></w:fldChar>`,
    ) + mark('end'),
    '☐',
  ],
  ['symbols', inRun('<w:sym w:font="Wingdings" w:char="F0FC"/>') + run('\uf0b3', '<w:rFonts w:ascii="Symbol"/>'), '✓≥'],
  [
    'an equation',
    `<m:oMath><m:f><m:num>${math('a+b')}</m:num><m:den><m:sSup><m:e>${math('x')}</m:e><m:sup>${math('2')}</m:sup></m:sSup></m:den></m:f></m:oMath>`,
    '(a+b)/(x^2)',
  ],
  [
    'ruby',
    inRun(`<w:ruby><w:rt>${run('きてい')}</w:rt><w:rubyBase>${run('規程')}</w:rubyBase></w:ruby>`),
    '規程(きてい)',
  ],
])('reads %s', async (_, content, expected) => {
  expect(await linesOf(p(content), { links: { web: 'https://example.org/' } })).toEqual([expected]);
});

test('cross-references lead to headings and to the bookmarks that they need', async () => {
  const at = (name, text) => `<w:bookmarkStart w:name="${name}"/>${run(text)}`;
  const body = [
    p(field('REF a \\r \\h', 'Scope') + run(', ') + field('HYPERLINK \\l "b"', 'keys')),
    styled('H1', at('a', 'Scope')),
    p(at('b', 'Keys.')),
    p(at('c', 'Doors.')),
  ];
  expect(await linesOf(body)).toEqual(['[Scope](#scope), [keys](#b)', '## Scope', '<a id="b"></a>Keys.', 'Doors.']);
});

test('footnotes and endnotes are numbered in the order of their marks', async () => {
  const note = (kind, text) => `<w:${kind} w:id="2">${p(inRun(`<w:${kind}Ref/>`) + run(` ${text}`))}</w:${kind}>`;
  const body = p(
    run('A') + inRun('<w:endnoteReference w:id="2"/>') + run(' B') + inRun('<w:footnoteReference w:id="2"/>'),
  );
  const lines = await linesOf(body, { footnotes: note('footnote', 'Foot.'), endnotes: note('endnote', 'End.') });
  expect(lines).toEqual(['A[^1] B[^2]', '[^1]: End.', '[^2]: Foot.']);
});

test('tables keep their merged cells, header rows and inner tables', async () => {
  const body = table(
    row([cell('A', set('gridSpan', 2)), 'B'], '<w:tblHeader/>'),
    [cell('C', set('vMerge', 'restart')), cell('D', set('hMerge', 'restart')), cell('', '<w:hMerge/>')],
    [cell('', '<w:vMerge/>'), 'E', cell('F', set('vMerge', 'restart'))],
    row([table(['G', 'H']), cell('I', '<w:vMerge/>')], set('gridBefore', 1)),
  );
  expect((await linesOf(body)).join('').replace(/<\/\w+>|<t(head|body)>/g, '')).toBe(
    '<table><tr><th colspan="2">A<th>B<tr><td rowspan="2">C<td colspan="2">D' +
      '<tr><td>E<td rowspan="2"><p>F<p>I<tr><td><td><table><tr><td>G<td>H',
  );
});

test('a bold first row is a header, and a lone cell is a box', async () => {
  const body = [p('See below.'), table([run('A', '<w:b/>'), run('B', '<w:b/>')], ['C', 'D']), table(['Take care.'])];
  expect(await linesOf(body)).toEqual(['See below.', '| A | B |', '| --- | --- |', '| C | D |', '> Take care.']);
});

test('pictures and text boxes come once each, in either kind of drawing', async () => {
  const box = `<w:txbxContent>${p('Boxed.')}</w:txbxContent>`;
  const body = [
    p(picture('a.png', 'A map')),
    p(inRun('<w:pict><v:shape id="s" alt="C:\\logo.png"><v:imagedata r:id="a.png"/></v:shape></w:pict>')),
    p(
      inRun(
        `<mc:AlternateContent><mc:Choice><w:drawing><wps:wsp>${box}</wps:wsp></w:drawing></mc:Choice><mc:Fallback><w:pict>${box}</w:pict></mc:Fallback></mc:AlternateContent>`,
      ),
    ),
  ];
  const { markdown, pictures, remarks } = await convertDocx(body, { files: { 'a.png': png } });
  expect(pictures.map(({ bytes }) => png.equals(bytes))).toEqual([true]);
  expect(markdown).toBe(`![A map](${pictures[0].path})\n\n![](${pictures[0].path})\n\nBoxed.\n`);
  expect(remarks).toEqual([]);
});

const entry = (text) => `<w:hyperlink w:anchor="_Toc1">${run(text)}</w:hyperlink>`;
const tocStart = opening('TOC \\o "1-3"') + mark('separate');

test.each([
  [
    'a field',
    [
      styled('H1', 'Contents'),
      p(tocStart + run('Scope 1')),
      p(field('PAGEREF _Toc2', '2')),
      p(mark('end') + run('Kept.')),
    ],
  ],
  [
    'a control',
    `<w:sdt><w:sdtPr><w:docPartObj>${set('docPartGallery', 'Table of Contents')}</w:docPartObj></w:sdtPr><w:sdtContent>${p('Índice')}${p(entry('Scope 1'))}${p('Kept.')}</w:sdtContent></w:sdt>`,
  ],
  ['styled entries', [p('Table of Contents'), styled('T', 'Scope\t1'), p('Kept.')]],
])('a table of contents goes with its heading, as %s', async (_, body) => {
  const { markdown, remarks } = await convertDocx(body, { styles: style('T', 'toc 1') });
  expect(markdown).toBe('Kept.\n');
  expect(remarks.map(describeRemark)).toEqual(['The generated table of contents is left out.']);
});

test('a field that never ends takes no text with it', async () => {
  expect(await linesOf([p(tocStart), p('One.'), p(opening('PAGE')), p('Two.')])).toEqual(['One.', 'Two.']);
});

test('tracked changes are read as accepted, and reported by section with comments', async () => {
  const body = [
    p('Opening.'),
    p('Scope', `${set('pStyle', 'H1')}<w:numPr>${set('numId', 1)}</w:numPr>`),
    p(
      `${run('Within ')}<w:del w:author="Ana"><w:r><w:delText>30</w:delText></w:r></w:del><w:ins w:author="Bo">${run('14')}</w:ins>`,
      '<w:rPr><w:del/></w:rPr>',
    ),
    p(run(' days.') + inRun('<w:commentReference w:id="1"/>')),
    table(['Kept', 'row'], row(['Old', 'row'], '<w:del w:author="Ana"/>')),
  ];
  const comments = `<w:comment w:id="1" w:author="Cy">${p('Too short?')}${p('Ask legal.')}</w:comment>`;
  const { markdown, remarks } = await convertDocx(body, { comments, numbering: list(1, ['decimal', '%1']) });
  expect(markdown).toContain('Within 14 days.');
  expect(markdown).not.toContain('Old');
  expect(remarks).toEqual([
    {
      kind: 'tracked_change',
      place: 'under "1 Scope"',
      message: '2 tracked changes by Ana and Bo, read as if accepted: removed "30"; added "14".',
    },
    {
      kind: 'tracked_change',
      place: 'table 1, under "1 Scope"',
      message: '1 tracked change by Ana, read as if accepted: removed the row "Old row".',
    },
    { kind: 'comment', place: 'under "1 Scope"', message: 'A comment by Cy is left out: "Too short? Ask legal."' },
  ]);
});

test.each([
  [p(picture('a.emf', 'Plan')), /A picture \("Plan"\) is left out.*EMF/],
  [p(picture('gone')), /does not hold it/],
  [p(picture('a.png', '', '<a:srcRect l="40000"/>')), /cropped in Word is shown whole/],
  [p(inRun('<w:drawing><c:chart r:id="c"/></w:drawing>')), /A chart is left out/],
  [p(inRun('<w:drawing><am3d:model3d/></w:drawing>')), /A drawing is left out/],
  [p(inRun('<w:drawing><dgm:relIds r:dm="d"/></w:drawing>')), /SmartArt/],
  [
    p(inRun('<w:object><v:shape><v:imagedata r:id="a.emf"/></v:shape><o:OLEObject ProgID="Visio"/></w:object>')),
    /object \(Visio\) is left out/,
  ],
  [p(run('Secret', '<w:vanish/>')), /Hidden text is left out: "Secret"/],
  [p(inRun('<w:rPr><w:vanish/></w:rPr><w:drawing/>')), /Hidden text is left out: "\[picture\]"/],
  [p(inRun('<w:sym w:font="Wingdings 3" w:char="F021"/>')), /symbol of the font "Wingdings 3"/],
  [p(field('HYPERLINK "file:///S:/hr.docx"', 'HR')), /link to "file:\/\/\/S:\/hr.docx" is kept as text/],
  [p(opening('LISTNUM') + mark('end')), /LISTNUM/],

  [item(1, 0, 'Text.'), /"bahtText" are written as 1, 2, 3/],
  ['<w:altChunk r:id="x"/>', /inserted from another file/],
])('what is not carried is reported once, with its place: %#', async (block, message) => {
  const parts = { files: { 'a.png': png, 'a.emf': new Uint8Array(99) }, numbering: list(1, ['bahtText', '%1']) };
  const remarks = await remarksOf([p('Opening.'), styled('H2', 'Keys'), block, block], parts);
  expect(remarks).toEqual([expect.stringMatching(message)]);
  expect(remarks[0]).toMatch(/^2 times: .*\(under "Keys"\)$/);
});

test('a note without its text is reported at its mark', async () => {
  expect(await remarksOf(p(run('Lock up.') + inRun('<w:footnoteReference w:id="9"/>')))).toEqual([
    'The text of a note is missing from the file. (at "Lock up.")',
  ]);
});

test('a document that is typed inside one cell keeps its headings', async () => {
  const body = table([styled('H1', 'Scope') + p('All.') + styled('H1', 'Rules')]);
  expect(await linesOf(body)).toEqual(['## Scope', 'All.', '## Rules']);
});

test('headers, footers and a file without text are reported', async () => {
  const body = '<w:sectPr><w:headerReference r:id="header"/><w:footerReference r:id="footer"/></w:sectPr>';
  expect(await remarksOf(body, { header: p('Internal use'), footer: p(run('Page ') + field('PAGE', '2')) })).toEqual([
    'Headers and footers are left out: "Internal use".',
    expect.stringContaining('has no text'),
  ]);
});

test.each([
  ['other prefixes', (xml) => xml.replace(/(?<=<\/?|\s|xmlns:)w(?=[:=])/g, 'ns0')],
  [
    'the strict namespaces',
    (xml) =>
      xml
        .replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument')
        .replaceAll('w:left="720"', 'w:start="36pt"'),
  ],
  [
    'paths from the root, and fractions',
    (xml) => xml.replace('Target="styles', 'Target="/word/styles').replaceAll('"720"', '"720.0"'),
  ],
  ['UTF-16', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')],
  ['indented XML', (xml) => xml.replaceAll('><', '>\r\n  <')],
])('a file with %s reads the same', async (_, rewrite) => {
  const body = [
    styled('Title', 'Keys'),
    styled('H1', 'Scope'),
    item(1, 0, 'Één.'),
    p('More.', '<w:ind w:left="720"/>'),
  ];
  const parts = docxParts(body, { numbering: list(1, ['upperLetter', '%1.']), properties: { Source: 'A &amp; B' } });
  const file = zipped(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, rewrite(xml)])));
  expect(await convertDocument({ file, format: 'word' })).toMatchObject({
    markdown: expect.stringMatching(/^## Scope\n\nA\. +Één\.\n\n +More\.\n$/),
    suggested: { title: 'Keys' },
    properties: { Source: 'A & B' },
  });
});
