import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../../test/support/damaged-bytes.ts';
import { convertDocument } from '../convert-document.ts';

const convert = (html, encoding) =>
  convertDocument({ format: 'html', file: { name: 'page.html', bytes: Buffer.from(html) }, encoding });
const blocksOf = ({ markdown }) => markdown.trimEnd().split('\n\n');
const remarksOf = ({ remarks }) => remarks.map(({ kind, place, message }) => `${kind}, ${place}: ${message}`);

const wordItem = (level, label, words) => `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'>
<![if !supportLists]><span style='mso-list:Ignore'>${label}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span><![endif]>${words}<o:p></o:p></p>`;

const FROM_WORD = `<html><head><meta http-equiv=Content-Type content="text/html; charset=windows-1252">
<style><!-- /* Styles */ @font-face {font-family:Symbol} span.Key {font-weight:bold} --></style></head>
<body lang=EN-GB><div class=WordSection1><p class=MsoTitle>Travel Policy</p>
<p class=MsoNormal>Version: 1.10</p><p>Contents</p><p class=MsoToc1><a href="#_Toc1">1 Scope 2</a></p>
<h1 style='mso-list:l1 level1 lfo2'><a name="_Toc1"></a><span>1<span>&nbsp;&nbsp; </span></span>Scope</h1>
<p class=MsoNormal>Book <span class=Key>early</span><a href="#_ftn1" name="_ftnref1">[1]</a>
<del cite="mailto:Ann">never</del><ins cite="mailto:Ann">always</ins>.<a href="#_msocom_1">[A1]</a></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem(1, '1.', 'Trains')}${wordItem(2, '(a)', 'Second class')}${wordItem(3, '·', 'Off peak')}${wordItem(1, '2.', 'Planes')}
<table><tr><td><p><b>City</b></p><td><p><b>Cap</b></p><tr><td><p>Paris</p><td><p>€90</p></table></div>
<div><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> A week ahead.</p></div></div>
<div><a name="_msocom_1"></a><p><a href="#_msoanchor_1">[A1]</a>Sure?</p></div></body></html>`;

test('an item that sets its number keeps it', async () => {
  const result = await convert('<ol> <li value=1>One<li value=2>Two<li value=5>Five<li>Six</ol>');
  expect(blocksOf(result)).toEqual(['1. One\n2. Two', '<!-- -->', '5. Five\n6. Six']);
});

test('reads a page that Word saved', async () => {
  const result = await convert(iconv.encode(FROM_WORD, 'windows-1252'));
  expect(blocksOf(result)).toEqual([
    'Version: 1.10',
    '# 1 Scope',
    'Book **early**[^1] always.',
    '1. Trains\n   (a) Second class\n       - Off peak\n2. Planes',
    '| City | Cap |\n| --- | --- |\n| Paris | €90 |',
    '[^1]: A week ahead.',
  ]);
  expect(result.suggested).toMatchObject({ title: 'Travel Policy', version: '1.10' });
  expect(remarksOf(result)).toEqual([
    'tracked_change, under "1 Scope": A tracked deletion is accepted: "never".',
    'tracked_change, under "1 Scope": A tracked insertion is accepted: "always".',
    'comment, null: A comment is left out: "Sure?".',
  ]);
});

const FROM_GOOGLE = `<html><head><style>@import url('x');.c1{font-weight:700}.c2{text-decoration:underline}
@media print{.c3{display:none}}
.lst-kix_a-0>li:before{content:"" counter(lst-ctn-kix_a-0,decimal) ". "}
.lst-kix_a-1>li:before{content:"" counter(lst-ctn-kix_a-1,lower-roman) ". "}
.lst-kix_a-2>li:before{content:"" counter(lst-ctn-kix_a-0,decimal) "." counter(lst-ctn-kix_a-2,decimal) " "}</style>
</head><body><p class="c3 title"><span>Passwords</span></p><p><span><a href="#h.1">Rules</a></span></p>
<h2 id="h.1"><span class="c1">Rules</span></h2>
<ol class="lst-kix_a-0 start" start="1"><li><span class="c1">Long</span><sup><a href="#ftnt1" id="ftnt_ref1">[1]</a></sup></li></ol>
<ol class="lst-kix_a-1 start" start="1"><li>Twelve</li><li>Or more</li></ol>
<ol class="lst-kix_a-0" start="2"><li class="c3"><span class="c2">
<a href="https://www.google.com/url?q=https://example.org/a?b%3D1&amp;sa=D">Unique</a></span></li></ol>
<ol class="lst-kix_a-2 start" start="1"><li>Everywhere</li></ol>
<div><p><a href="#ftnt_ref1" id="ftnt1">[1]</a><span>&nbsp;Very.</span></p></div></body></html>`;

test('reads a page that Google Docs saved', async () => {
  const result = await convert(FROM_GOOGLE);
  expect(result.suggested.title).toBe('Passwords');
  expect(blocksOf(result)).toEqual([
    '## Rules',
    '1. **Long**[^1]',
    '   i. Twelve\n   ii. Or more',
    '2. [Unique](https://example.org/a?b=1)',
    '   2.1 Everywhere',
    '[^1]: Very.',
  ]);
});

test.each([
  [
    'Confluence',
    `<title>HR : Leave</title><div id=breadcrumb-section>HR</div><div id=main-content><div class=toc-macro>Rest</div>
     <p>Rest <img class=emoticon src="i/smile.svg" alt="(smile)"></p></div><div id=footer>Generated</div>`,
    ['Rest (smile)'],
  ],
  [
    'a site',
    `<title>Acme</title><header><a href=/>Home</a></header><nav>Menu</nav><script>run()</script><h1>Leave</h1>
     <p><b>Rest</b></p><ol style="list-style-type: upper-roman"><li><a href="javascript:run()">Now</a> &lt;b&gt;</ol>
     <table><tr><td><p>Boxed</table><footer><a href=/about>About</a></footer>`,
    ['## Rest', 'I.  Now \\<b>', 'Boxed'],
  ],
])('takes only the document from %s', async (_, html, blocks) => {
  const result = await convert(html);
  expect([result.suggested.title, ...blocksOf(result)]).toEqual(['Leave', ...blocks]);
});

test('carries embedded pictures, leaves those beside it, and reports the rest', async () => {
  const gif = Buffer.from('GIF89a..');
  const result = await convert(`<p><img src="data:image/gif;base64,${gif.toString('base64')}" alt=Map>
    <p><img src="page_files\\a b.png?width=3"><p><img src="https://example.org/c.png" alt=Chart>
    <p><img src="data:image/svg+xml,<svg/>"><iframe src="https://example.org"></iframe><p hidden>Old rule`);
  expect(result.pictures).toEqual([{ path: expect.stringMatching(/^images\/\w+\.gif$/), bytes: gif }]);
  expect(blocksOf(result)).toEqual([
    `![Map](${result.pictures[0].path})`,
    '![](page_files/a%20b.png)',
    '[\\[Image: Chart\\]](https://example.org/c.png)',
    '[Image]',
  ]);
  expect(result.remarks.map(({ message }) => message)).toEqual(
    [/c\.png.*not fetched/, /not a PNG/, /embedded page/, /Hidden text.*Old rule/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});

test.each([
  ['its byte-order mark', iconv.encode('<meta charset=windows-1252><p>規程', 'utf-16le', { addBOM: true }), '規程'],
  ['what it declares', iconv.encode('<meta charset="Shift_JIS"><p>規程', 'shift_jis'), '規程'],
  ['what browsers take Latin-1 for', iconv.encode('<meta charset=iso-8859-1><p>“Café”', 'windows-1252'), '“Café”'],
  ['the choice given', iconv.encode('<p>Правила', 'windows-1251'), 'Правила', 'windows-1251'],
])('is decoded by %s', async (_, bytes, words, encoding) => {
  expect((await convert(bytes, encoding)).markdown).toBe(`${words}\n`);
});

test.each([
  [/has no text.*print the page/, '<div id=app></div><script>draw()</script>'],
  [/nested too deeply/, `${'<span>'.repeat(20_000)}Deep`],
  [/encoding cannot be told/, iconv.encode('<p>Правила', 'windows-1251')],
])('refuses with %s', async (message, html) => {
  await expect(convert(html)).rejects.toThrow(message);
});

test('a damaged page is read or refused, and never crashes', () =>
  expectSurvivesDamage(Buffer.from(FROM_WORD + FROM_GOOGLE), convert, {
    scraps: [
      '<',
      '"',
      '}',
      '<!--',
      '</div>',
      '<table>',
      '<td rowspan=1e9>',
      '<ol start=-9 type=i>',
      '<svg>',
      '<frameset>',
    ],
    runs: 30,
  }));
