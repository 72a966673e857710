import { groupBy, indexBy } from '../../collections.ts';
import { escapeHtml } from '../../delivery/mail/layout.ts';
import type { VersionRecord } from '../../evidence/version-records.ts';
import { isImported } from '../../git/is-imported.ts';
import { describeScope, PATHS } from '../format.ts';
import { AUDIT_TABLE, EVIDENCE_TABLE, RECORD_TABLES, TEXTS_TABLE } from '../tables.ts';
import type { Approvers } from './approvers.ts';
import { type Coverage, CROSSWALK_PATH } from './control-files.ts';
import type { Packing } from './packing.ts';
import type { TextRow } from './policy-files.ts';

class Markup {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

type Part = Markup | string | number | false | Part[];

function draw(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(draw).join('');
  return typeof part === 'number' ? part.toLocaleString('en') : escapeHtml(part || '');
}

/** Whatever is put in stays text, unless it came from here. */
const html = (fixed: TemplateStringsArray, ...parts: Part[]) =>
  new Markup(String.raw({ raw: fixed }, ...parts.map(draw)));

const link = (path: string, label = path) => html`<a href="${path}">${label}</a>`;

const table = (headers: string[], rows: Part[][]) => html`<table>
<thead><tr>${headers.map((header) => html`<th scope="col">${header}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody></table>`;

const STYLE = html`:root { color-scheme: light dark; color: CanvasText; background: Canvas; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 0 auto; padding: 1rem; }
h2 { margin-top: 2.5rem; } h3 { margin: 1.5rem 0 0; } h3 + p { margin: 0 0 .5rem; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: start; vertical-align: top; padding: .4rem .6rem .4rem 0; border-bottom: 1px solid #8885; }
dl { display: grid; grid-template-columns: auto 1fr; gap: .25rem 1rem; } dt { font-weight: 600; } dd { margin: 0; }
pre { padding: .75rem; background: #8882; border-radius: .4rem; white-space: pre-wrap; }
pre, dd, h3, li { overflow-wrap: anywhere; } li { margin: .25rem 0; }
@media (max-width: 30rem) { table { font-size: .85rem; } }`;

const CONTENTS: [path: string, about: string][] = [
  [RECORD_TABLES.acknowledgement.path, 'Signatures and consent decisions, with the words agreed to'],
  [RECORD_TABLES.obligation.path, 'Who was asked to sign what, by when, and where it stood'],
  [RECORD_TABLES.approval.path, 'Approvers’ decisions'],
  [RECORD_TABLES.comment.path, 'What was said about the drafts'],
  [RECORD_TABLES.waiver.path, 'Who was excused, and until when'],
  [AUDIT_TABLE.path, 'The audit trail'],
  [CROSSWALK_PATH, 'Which policies cover which controls'],
  [EVIDENCE_TABLE.path, 'Files attached to controls and policies'],
  [RECORD_TABLES.version.path, 'Published versions'],
  [TEXTS_TABLE.path, 'Their texts, clauses and files'],
  [RECORD_TABLES.withdrawal.path, 'Versions that were withdrawn'],
  [RECORD_TABLES.retirement.path, 'Policies that were retired'],
  [RECORD_TABLES.closing.path, 'Obligations that ended, and why'],
  [RECORD_TABLES.alias.path, 'Records that were found to be of one person'],
];

const APPROVED = { route: 'In Ackord', elsewhere: 'Elsewhere', bypass: 'No: bypassed', imported: 'Not recorded' };

const approval = (basis: keyof typeof APPROVED, names: string[] = []): Part => [
  APPROVED[basis],
  names.map((name, at) => html`${at === 0 ? ', by' : ','} <bdi>${name}</bdi>`),
];

function effective(version: VersionRecord): Part {
  const { effectiveDate, effectiveAt, publishedAt } = version;
  if (isImported(version)) return `${effectiveAt?.slice(0, 10)}, as imported from Git on ${publishedAt?.slice(0, 10)}`;
  return effectiveDate ?? effectiveAt?.slice(0, 10) ?? '';
}

/** A page that needs no server, runs no script and asks for nothing from outside. */
export function indexPage(packing: Packing, texts: TextRow[], coverage: Coverage[], approvers: Approvers): string {
  const { about, scope, log, rows, warnings } = packing;
  const name = (scope.tops ?? scope.units.roots).map((unit) => unit.name).join(', ');
  const frameworks = coverage.map(({ title, covered, gap }) => [title, covered, gap]);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Auditor’s pack: ${name}</title>
<style>${STYLE}</style>
</head>
<body><main>
<h1>Auditor’s pack: <bdi>${name}</bdi></h1>
<p>What the policies said, who approved them and who agreed to them, with proof. Unpack the whole zip for the links to work.</p>
<dl>
<dt>Covers</dt><dd>${describeScope(about).replace(/^./, (first) => first.toUpperCase())}</dd>
<dt>Exported</dt><dd>${about.exportedAt}, from ${about.url}</dd>
<dt>Names</dt><dd>${about.isRedacted ? 'Redacted. People appear only as internal ids, and evidence files only as hashes.' : 'Included. This pack holds personal data.'}</dd>
</dl>
${warnings.length > 0 && html`<h2>Warnings</h2><ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`}
<h2>How to check it</h2>
<p>Ackord’s command checks the pack on your own computer, with no database and no network:</p>
<pre>ackord verify PACK.zip --key KEY --checkpoint FILE</pre>
<p>This page could say anything, so take <code>KEY</code> from the organization by another way. <code>FILE</code> is optional: a checkpoint that you kept earlier, which shows that nothing before it was rewritten since. The pack names this key:</p>
<pre>${log.head.key}</pre>
<p>Keep ${link(PATHS.checkpoint)} for your next audit. It is the signed state of a log of ${log.head.size} events.</p>
<ul>
<li><strong>Proven:</strong> no file was changed, removed or added since the ${link(PATHS.manifest)} was signed. Each acknowledgement, approval, waiver, obligation, event, version and exact text is as it was logged.</li>
${
  about.isWhole
    ? html`<li><strong>Also proven:</strong> none of the log’s records was left out.</li>`
    : html`<li><strong>Not proven:</strong> that nothing was left out. Only a pack of the whole installation shows that.</li>`
}
<li><strong>The server’s word:</strong> this page, the PDFs, the crosswalk and its files, roster ids and unit codes, and the names, notes and statuses beside obligations and waivers.</li>
</ul>
<h2>Records</h2>
<p>They open in a spreadsheet. Saving one from there changes it, and the pack then fails. Times are in UTC.</p>
${table(
  ['File', 'Holds', 'Rows'],
  CONTENTS.map(([path, holds]) => [link(path), holds, rows[path] ?? 0]),
)}
${frameworks.length > 0 && html`<h2>Controls</h2>${table(['Framework', 'Covered', 'Not covered'], frameworks)}`}
<h2>Policies</h2>
<p>A PDF is marked if its version has since been superseded, withdrawn or retired.</p>
${texts.length > 0 ? policySections(packing, texts, approvers) : html`<p>None had been published.</p>`}
</main></body>
</html>
`.text;
}

function policySections(packing: Packing, texts: TextRow[], approvers: Approvers): Markup[] {
  const versions = indexBy(packing.versions, ({ id }) => id);
  const isOriginal = ({ versionId, language }: TextRow) => versions.get(versionId)?.language === language;
  return [...groupBy(texts, ({ key, organization }) => `${key}@${organization}`)].map(([name, own]) => {
    const rows = [...groupBy(own, ({ versionId }) => versions.get(versionId))]
      .reverse()
      .map(([version, each]) => [
        version?.label ?? '',
        version ? effective(version) : '',
        version?.approvalBasis ? approval(version.approvalBasis, approvers.get(version.id)) : '',
        each.map(
          ({ language, pdf, text }) =>
            html`<div>${language}: ${pdf !== null && html`${link(pdf, 'PDF')}, `}${link(text, 'exact text')}</div>`,
        ),
      ]);
    return html`<h3><bdi>${own.findLast(isOriginal)?.title ?? name}</bdi></h3><p><code>${name}</code></p>
${table(['Version', 'Effective', 'Approved', 'Read'], rows)}\n`;
  });
}
