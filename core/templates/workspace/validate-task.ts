import { type Fault, fault } from '../fault.ts';
import { versionOf } from '../header.ts';
import { isSelected, templateByType, templatesOf } from './choose-template.ts';
import type { TemplateFile } from './find-templates.ts';
import { Inspection, type Report } from './inspection.ts';
import { filesIn, governedFolders } from './select-files.ts';
import { type Task, templateFolderOf } from './task.ts';
import { validateFolders } from './validate-folders.ts';
import { isDiagram, isDocument, isMarkdown, type Workspace } from './workspace.ts';

/** Holds each of a task's documents to the version of the template that it declares. */
export function validateTask(workspace: Workspace, task: Task): Report {
  const inspection = new Inspection(workspace, task);
  for (const folder of governedFolders(inspection)) {
    if (task.kind === 'folders') validateFolders(inspection, folder);
    else for (const file of filesIn(inspection, folder, task.recurses)) validateFile(inspection, file);
  }
  return inspection.report;
}

function validateFile(inspection: Inspection, file: string): void {
  const { kind, matchesByType } = inspection.task;
  if (!(kind === 'docs' ? isMarkdown : isDocument)(file)) {
    inspection.skip(file, kind === 'docs' ? 'it is not Markdown' : 'it is neither Markdown nor a diagram');
    return;
  }
  const document = inspection.read(file);
  if (!isSelected(inspection, file, document)) return;
  const template =
    matchesByType && isMarkdown(file)
      ? templateByType(inspection, file, document)
      : soleTemplate(inspection, file, versionOf(document.header));
  if (Array.isArray(template)) inspection.record(file, template);
  else inspection.hold(file, document, template);
}

function soleTemplate(inspection: Inspection, file: string, version: string): TemplateFile | Fault[] {
  const name = isDiagram(file) ? 'template.drawio' : 'template.md';
  const templates = templatesOf(inspection, version);
  const template = templates.find((each) => each.name === name);
  if (template) return template;
  const otherwise =
    isMarkdown(file) && templates.some((each) => isMarkdown(each.name))
      ? 'match by type with -vtt'
      : 'leave this file out with -ig';
  const message = `There is no ${templateFolderOf(inspection.task)}/${version}/${name} to hold this to. Add it, or ${otherwise}.`;
  return [fault(1, 'missing_template', message)];
}
