import { cited, fault } from '../fault.ts';
import { lineOf, TYPE_KEY } from '../header.ts';
import { validateTemplate } from '../validate-document.ts';
import { templatesOf, typeOf } from './choose-template.ts';
import type { TemplateFile } from './find-templates.ts';
import { Inspection, type Report } from './inspection.ts';
import { type Task, templateFolderOf } from './task.ts';
import { isMarkdown, isReadme, type Workspace } from './workspace.ts';

/** Checks every version of a task's templates, or the one that it names. */
export function validateTemplates(workspace: Workspace, task: Task): Report {
  const inspection = new Inspection(workspace, task);
  for (const [version, files] of inspection.versions) {
    if (version !== (task.version ?? version)) continue;
    const templates = templatesOf(inspection, version).filter((file) => belongs(task, file));
    for (const file of files) {
      if (templates.includes(file))
        inspection.record(file.path, validateTemplate(inspection.template(file), version, task.checks));
      else reportOther(inspection, file);
    }
    if (task.matchesByType) reportSharedTypes(inspection, templates);
    if (templates.length === 0) {
      const path = `${templateFolderOf(task)}/${version}/template.md`;
      inspection.fail(path, [fault(1, 'missing_template', `Version ${version} has no template. Add this file.`)]);
    }
  }
  return inspection.report;
}

function belongs({ kind, matchesByType }: Task, { name }: TemplateFile): boolean {
  if (kind === 'folders' || name === 'template.md') return true;
  return isMarkdown(name) ? Boolean(matchesByType) : kind === 'headers' && name === 'template.drawio';
}

function reportOther(inspection: Inspection, { name, path }: TemplateFile): void {
  const { kind } = inspection.task;
  const stray = (message: string) => inspection.record(path, [fault(1, 'stray_file', message)]);
  if (kind === 'folders' && isReadme(name))
    stray('A README counts as a template only with -rv. Add that, or remove the file.');
  else if (kind === 'folders')
    inspection.warn(path, 'This is neither Markdown nor a diagram, so no folder is held to it.');
  else if (isReadme(name)) inspection.skip(path, 'it is a README');
  else {
    const expected = kind === 'docs' ? 'template.md belongs' : 'template.md and template.drawio belong';
    stray(
      `Only ${expected} here. Rename or remove this file${isMarkdown(name) ? ', or match by type with -vtt' : ''}.`,
    );
  }
}

function reportSharedTypes(inspection: Inspection, templates: TemplateFile[]): void {
  const markdown = templates.filter(({ name }) => isMarkdown(name));
  for (const template of markdown) {
    const type = typeOf(inspection, template);
    const first = markdown.find((other) => typeOf(inspection, other) === type) ?? template;
    if (first === template) continue;
    const message = `${first.name} has the type ${cited(type)} too. Give each template its own ${TYPE_KEY}.`;
    const line = lineOf(inspection.template(template).header, TYPE_KEY);
    inspection.fail(template.path, [fault(line, 'wrong_template_type', message)]);
  }
}
