import { remembered } from '../../collections.ts';
import { AckordError } from '../../errors.ts';
import { decodeText } from '../../files/decode-text.ts';
import { type Finding, Findings, ImportError } from '../../files/faults.ts';
import { type Fault, fault } from '../fault.ts';
import { readDiagram } from '../read-diagram.ts';
import { type Reading, readMarkdown } from '../read-markdown.ts';
import { validateDocument, validateTemplate } from '../validate-document.ts';
import { requireTemplates, type TemplateFile, type Versions } from './find-templates.ts';
import type { Task } from './task.ts';
import { isDiagram, type Workspace } from './workspace.ts';

const MAX_MARKDOWN_BYTES = 8 * 1024 * 1024;
export const MAX_FILE_BYTES = 32 * 1024 * 1024;

export interface Report {
  /** Each file that was checked, with its template if it is a document that has one. */
  checked: { file: string; template?: string }[];
  skipped: { file: string; reason: string }[];
  faults: (Fault & { file: string })[];
  warnings: Finding[];
}

export const readText = (workspace: Workspace, path: string, findings = new Findings()): string =>
  decodeText(
    { name: path, bytes: workspace.read(path, isDiagram(path) ? MAX_FILE_BYTES : MAX_MARKDOWN_BYTES) },
    findings,
  );

/** One run over a workspace. It reads each template once, and goes on after a fault. */
export class Inspection {
  readonly workspace: Workspace;
  readonly task: Task;
  readonly versions: Versions;
  readonly report: Report = { checked: [], skipped: [], faults: [], warnings: [] };
  readonly #templates = new Map<string, Reading>();
  readonly #used = new Set<string>();

  constructor(workspace: Workspace, task: Task) {
    this.workspace = workspace;
    this.task = task;
    this.versions = requireTemplates(workspace, task);
  }

  read(path: string): Reading {
    const findings = new Findings();
    try {
      const text = readText(this.workspace, path, findings);
      for (const { line } of findings.warnings)
        this.warn(path, 'The file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.', line);
      return isDiagram(path) ? readDiagram(text) : readMarkdown(text);
    } catch (error) {
      if (!(error instanceof AckordError)) throw error;
      const causes: Omit<Finding, 'file'>[] =
        error instanceof ImportError ? error.faults : [{ line: 1, message: error.message }];
      const faults = causes.map(({ line, message, choice }) =>
        fault(line, 'unreadable_file', choice ? 'The file is neither UTF-8 nor UTF-16. Save it as UTF-8.' : message),
      );
      return { header: { line: 1, fields: new Map() }, sections: [], faults };
    }
  }

  template({ path }: TemplateFile): Reading {
    return remembered(this.#templates, path, () => this.read(path));
  }

  /** Reports a template's own faults, once, and says whether documents can be held to it all the same. */
  canUse(file: TemplateFile): boolean {
    const template = this.template(file);
    // A template needs a header only where nothing else is checked, and need not have a heading that documents must.
    const checks = { header: !this.task.checks.headings, headings: false };
    if (!this.#used.has(file.path)) this.fail(file.path, validateTemplate(template, file.version, checks));
    this.#used.add(file.path);
    return template.faults.length === 0;
  }

  hold(file: string, document: Reading, template: TemplateFile): void {
    if (this.canUse(template))
      this.record(file, validateDocument(this.template(template), document, this.task.checks), template.path);
    else this.skip(file, 'its template cannot be read');
  }

  record(file: string, faults: Fault[], template?: string): void {
    this.report.checked.push({ file, template });
    this.fail(file, faults);
  }

  fail(file: string, faults: Fault[]): void {
    for (const each of faults) this.report.faults.push({ file, ...each });
  }

  skip(file: string, reason: string): void {
    this.report.skipped.push({ file, reason });
  }

  warn(file: string, message: string, line = 0): void {
    this.report.warnings.push({ file, line, message });
  }
}
