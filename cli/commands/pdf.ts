import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Command, Option } from 'commander';
import { Findings, inFileOrder } from '../../core/files/faults.ts';
import type { MarkdownSheet } from '../../core/pdf/markdown-sheets.ts';
import { paperIn } from '../../core/pdf/paper.ts';
import { renderPdf, withTypesetter } from '../../core/pdf/render-pdf.ts';
import { type MissingCharacter, PAPERS, type Paper } from '../../core/pdf/sheet.ts';
import { shortfallsOf } from '../../core/pdf/shortfalls.ts';
import { carryFile, MAX_FILE_BYTES } from '../../core/policies/carry-file.ts';
import { plural } from '../../core/text.ts';
import { printResult, tell, tellFindings, tellWarnings } from '../output.ts';
import { readInputFile, readPolicyFiles } from '../read-files.ts';
import { writeOutputFile, writing } from '../write-files.ts';

interface PdfFlags {
  out: string;
  paper?: Paper;
  organization?: string;
  logo?: string;
  encoding?: string;
  json?: boolean;
}

export function addPdfCommand(program: Command): void {
  program
    .command('pdf <paths...>')
    .description('make a PDF of each Markdown policy in these files or folders, with no database')
    .requiredOption('--out <folder>', 'where to write them')
    .addOption(new Option('--paper <size>', '(default: what is usual in this computer’s time zone)').choices(PAPERS))
    .option('--organization <name>', 'the name that heads each page (default: the front matter’s)')
    .option('--logo <file>', 'a PNG, JPEG, GIF or WebP to set beside it')
    .option('--encoding <name>', 'for a file that is not UTF-8 or UTF-16, such as windows-1251')
    .option('--json', 'print JSON alone')
    .action((paths: string[], flags: PdfFlags) => withTypesetter(() => writePdfs(paths, flags)));
}

async function writePdfs(paths: string[], flags: PdfFlags): Promise<void> {
  const { markdownSheets } = await import('../../core/pdf/markdown-sheets.ts');
  const files = readPolicyFiles(paths);
  const { organization, encoding, paper = paperIn(Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC') } = flags;
  const logo = flags.logo === undefined ? null : readLogo(flags.logo);
  writing(flags.out, () => mkdirSync(flags.out, { recursive: true }));

  const findings = new Findings();
  const pdfs: { source: string; file: string; missing: MissingCharacter[] }[] = [];
  async function write({ file: source, name, sheet }: MarkdownSheet) {
    const place = { file: source, line: 1 };
    await findings.attempt(place, async () => {
      const pdf = await renderPdf(sheet);
      const file = join(flags.out, `${name}.pdf`);
      writeOutputFile(file, pdf.bytes);
      for (const shortfall of shortfallsOf(pdf)) findings.warn(place, shortfall);
      pdfs.push({ source, file, missing: pdf.missing });
    });
  }
  // The next file is read while this one is set.
  let underWay: Promise<void> | undefined;
  for await (const each of markdownSheets(files, { organization, encoding, paper, logo }, findings)) {
    await underWay;
    underWay = write(each);
  }
  await underWay;

  const [warnings, faults] = [inFileOrder(findings.warnings), inFileOrder(findings.faults)];
  tellWarnings(warnings);
  tellFindings(faults);
  if (flags.json || pdfs.length > 0)
    printResult(flags, { pdfs, warnings, faults }, pdfs.map(({ file }) => file).join('\n'));
  if (faults.length === 0) return;
  tell(`error: No PDF was made of ${plural(files.length - pdfs.length, 'file')}.`);
  process.exitCode = 1;
}

function readLogo(path: string): Uint8Array {
  const { bytes } = readInputFile(path, MAX_FILE_BYTES);
  carryFile(basename(path), 'image', () => bytes);
  return bytes;
}
