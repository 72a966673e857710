import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanPastedHtml } from './clean-paste.ts';

const cleaned = (html) => cleanPastedHtml(html).replaceAll('\n', '');

const wordItem = (level, label, words, gap = '&nbsp;&nbsp; ') => `<p class=MsoListParagraphCxSpMiddle
style='margin-left:${level * 0.5}in;text-indent:-.25in;mso-list:l0 level${level} lfo1'><![if !supportLists]><span
style='mso-fareast-font-family:Calibri'><span style='mso-list:Ignore'>${label}<span
style='font:7.0pt "Times New Roman"'>${gap}</span></span></span><![endif]>${words}<o:p></o:p></p>`;

const fromWord = (body) => `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=ProgId
content=Word.Document><!--[if gte mso 9]><xml><w:WordDocument><w:View>Normal</w:View></w:WordDocument></xml><![endif]-->
<style><!-- p.Clause {mso-outline-level:2} span.Term {font-weight:bold} --></style></head>
<body lang=EN-GB><!--StartFragment-->${body}<!--EndFragment--></body></html>`;

const onlineItem = (level, pattern, words, { start = 1, style = 'decimal', tag = 'ol' } = {}) =>
  `<div class="ListContainerWrapper SCXW1"><${tag} role="list" start="${start}" style="list-style-type: ${style};">
  <li data-leveltext="${pattern}" data-listid="7" data-aria-level="${level}" class="OutlineElement"><p class="Paragraph">
  <span class="TextRun"><span class="NormalTextRun">${words}</span></span><span class="EOP">&nbsp;</span></p></li></${tag}></div>`;

const fromGoogle = (body) =>
  `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1">${body}</b>`;
const googleWords = (words, style = '') =>
  `<p dir="ltr" role="presentation"><span style="font-family:Arial;font-weight:400;white-space:pre-wrap;${style}">${words}</span></p>`;

const CASES = [
  [
    'Word: clauses within clauses',
    fromWord(
      wordItem(1, '3.', 'Trains') +
        wordItem(2, '(a)', 'Second class', ' ') +
        wordItem(3, '·', 'Off peak') +
        wordItem(1, '4.', 'Planes'),
    ),
    '<ol start="3"><li>Trains<ol type="a" data-delimiter="()"><li>Second class<ul><li>Off peak</li></ul></li></ol></li><li>Planes</li></ol>',
  ],
  [
    'Word: numbers that no list can count',
    fromWord(wordItem(1, '2.1', 'Scope') + wordItem(1, 'Article I.', 'Name')),
    '<p>2.1 Scope</p><p>Article I. Name</p>',
  ],
  [
    'Word: styles',
    fromWord(`<p class=MsoTitle>Travel</p><p class=Clause><b>Scope</b></p><p class=MsoNormal><o:p>&nbsp;</o:p></p>
      <p class=MsoQuote>Be fair</p><p style='color:red'><span class=Term>Staff</span> <span style='mso-highlight:yellow'>book</span>
      <del cite="mailto:Ann">late</del><ins cite="mailto:Ann">early</ins><span style='display:none'>secretly</span></p>`),
    '<h1>Travel</h1><h2>Scope</h2><blockquote>Be fair</blockquote><p><strong>Staff</strong> <mark>book</mark> early</p>',
  ],
  [
    'Word: a bold phrase is no heading',
    fromWord('<p class=MsoNormal><b>Line manager</b></p>'),
    '<p><strong>Line manager</strong></p>',
  ],
  [
    'Word: merged cells and a footnote',
    fromWord(`<table class=MsoTableGrid><tr><td colspan=2 width=200><p align=center><b>Caps</b></p></td></tr>
      <tr><td rowspan=2><p>Paris<a href="applewebdata://1#_ftn4" name="_ftnref4"><span class=MsoFootnoteReference>[4]</span></a></p>
      <td><p style='text-align:right'>90</p><tr><td><p>70</p></table>
      <div style='mso-element:footnote-list'><br clear=all><![if !supportFootnotes]><hr align=left size=1><![endif]>
      <div style='mso-element:footnote' id=ftn4><p><a href="#_ftnref4" name="_ftn4">[4]</a> Per <i>night</i>.</p></div></div>`),
    '<table><thead><tr><th colspan="2" align="center">Caps</th></tr></thead><tr><td rowspan="2">Paris<sup data-note="1"></sup></td>' +
      '<td align="right">90</td></tr><tr><td>70</td></tr></table><div data-footnote="1"><p>Per <em>night</em>.</p></div>',
  ],
  [
    'Word online: a heading, and a list in pieces',
    `<div><p class="Paragraph" role="heading" aria-level="2"><span class="TextRun">Leave</span><span class="EOP">&nbsp;</span></p></div>
     <div>${onlineItem(1, '%1.', 'Ask')}${onlineItem(2, '%2)', 'Early', { style: 'lower-alpha' })}</div>
     <div>${onlineItem(1, '%1.', 'Wait', { start: 2 })}${onlineItem(2, '%1.%2', 'A week')}${onlineItem(1, '-', 'Rest', { tag: 'ul' })}</div>`,
    '<h2>Leave</h2><ol><li>Ask<ol type="a" data-delimiter=")"><li>Early</li></ol></li><li><p>Wait</p><p>2.1 A week</p></li></ol><ul><li>Rest</li></ul>',
  ],
  [
    'Google Docs: emphasis, lists and a checklist',
    fromGoogle(`${googleWords('Plain')}${googleWords('Bold', 'font-weight:700')}<br><ol><li aria-level="1" style="list-style-type:upper-roman">${googleWords('One')}</li>
      <ol><li aria-level="2" style="list-style-type:lower-alpha">${googleWords('Deep')}</li></ol></ol>
      <ul><li role="checkbox" aria-checked="true"><img src="data:image/png;base64,AAAA">${googleWords('Done')}</li></ul>`),
    '<p>Plain</p><p><strong>Bold</strong></p><ol type="I"><li>One<ol type="a"><li>Deep</li></ol></li></ol><ul><li>☑ Done</li></ul>',
  ],
  [
    'a page: nothing that runs or loads',
    `<style>p{color:red}</style><p onclick="run()"><a href="java&#9;script:run()">Now</a> <a href="https://example.org">there</a>
     &lt;b&gt;<script>run()</script><iframe src="https://example.org"></iframe><img src="https://example.org/a.png" alt="Chart">
     <img src="file:///C:/clip_image001.png"><img src="data:image/png;base64,AAAA" onerror="run()"></p>`,
    '<p>Now <a href="https://example.org">there</a> &lt;b><a href="https://example.org/a.png">[Image: Chart]</a> [Image]<img src="data:image/png;base64,AAAA" alt=""></p>',
  ],
  [
    'the editor itself',
    '<p data-pm-slice="1 1 []"><span data-field="owner">{{owner}}</span></p>',
    '<p data-pm-slice="1 1 []"><span data-field="owner">{{owner}}</span></p>',
  ],
];

test.each(CASES)('pasted from %s', (_, html, expected) => {
  expect(cleaned(html)).toBe(expected);
});

test('HTML that is nested beyond reason gives its words', () => {
  expect(cleaned(`${'<span>'.repeat(20_000)}Deep`)).toMatch(/^<p> *Deep<\/p>$/);
});

test('damaged HTML gives only elements and attributes that the editor knows', () => {
  const pasted = fc.constantFrom(...CASES.slice(0, -1).map(([, html]) => html));
  const scrap = fc.constantFrom(
    '<',
    '"',
    '<!--',
    '</div>',
    '<table>',
    '<td rowspan=1e9>',
    '<ol start=-9>',
    '<svg>',
    '<frameset>',
  );
  const known =
    /<\/?(p|h\d|[ou]l|li|t\w+|blockquote|strong|em|mark|ins|del|sup|div|a|img|br|hr)( (start|type|data-\w+|\w+span|align|href|src|alt|id)="[^"]*")*>/g;
  fc.assert(
    fc.property(pasted, fc.nat(), fc.nat(50), scrap, (whole, place, cut, added) => {
      const at = place % whole.length;
      expect(cleanPastedHtml(whole.slice(0, at) + added + whole.slice(at + cut)).replace(known, '')).not.toContain('<');
    }),
    { seed: 9, numRuns: 30 },
  );
});
