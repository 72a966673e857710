import { conflict, invalid, notFound } from '../../errors.ts';
import { formatFinding } from '../../files/faults.ts';
import { RULES_KEY } from '../header.ts';
import { readMarkdown } from '../read-markdown.ts';
import { templatesOf } from './choose-template.ts';
import { latestOf, type TemplateFile } from './find-templates.ts';
import { Inspection, MAX_FILE_BYTES, readText } from './inspection.ts';
import { type Task, templateFolderOf } from './task.ts';
import { isMarkdown, nameOf, pathOf, type WritableWorkspace } from './workspace.ts';

/** Copies the latest template, or the version that the task names, into the task's folder. Returns the new files. */
export function createSample(
  workspace: WritableWorkspace,
  task: Task & { name: string },
  chosenName?: string,
): string[] {
  const inspection = new Inspection(workspace, task);
  const version = task.version ?? latestOf(inspection.versions);
  const taken = new Set(workspace.list(task.name)?.map(({ name }) => name.toLowerCase()));

  function freeName(chosen: string | undefined, numbered: (index: number) => string): string {
    if (chosen && taken.has(chosen.toLowerCase()))
      throw conflict('sample_exists', `${pathOf(task.name, chosen)} exists already. Choose another name.`);
    let index = 0;
    while (taken.has(numbered(index).toLowerCase())) index++;
    return pathOf(task.name, chosen ?? numbered(index));
  }

  function copies(): [path: string, template: TemplateFile][] {
    if (task.kind === 'folders') {
      const folder = freeName(chosenName, (index) => `sample_folder_${index}`);
      return (inspection.versions.get(version) ?? []).map((file) => [pathOf(folder, file.name), file]);
    }
    const chosen = chosenName && (isMarkdown(chosenName) ? chosenName : `${chosenName}.md`);
    const path = freeName(chosen, (index) => `${nameOf(task.name)}_${String(index).padStart(3, '0')}.md`);
    return [[path, markdownTemplate(inspection, version)]];
  }

  // All is read before anything is written, so that a refusal leaves no half of a folder.
  const files = copies().map(([path, template]) => ({ path, content: contentOf(inspection, template) }));
  for (const { path, content } of files) workspace.create(path, content);
  return files.map(({ path }) => path);
}

function markdownTemplate(inspection: Inspection, version: string): TemplateFile {
  const template = templatesOf(inspection, version).find(({ name }) => name === 'template.md');
  if (template) return template;
  const path = pathOf(templateFolderOf(inspection.task), version, 'template.md');
  throw notFound('no_templates', `There is no ${path} to make a sample of. Add it, or copy another template by hand.`);
}

function contentOf(inspection: Inspection, template: TemplateFile): Uint8Array | string {
  const { workspace } = inspection;
  if (!isMarkdown(template.name)) return workspace.read(template.path, MAX_FILE_BYTES);
  const [fault] = inspection.template(template).faults;
  if (fault) throw invalid('invalid_template', formatFinding({ file: template.path, ...fault }));
  return withoutRules(readText(workspace, template.path));
}

/** Rules count only in the template, so a copy of them would mislead. */
function withoutRules(text: string): string {
  const line = readMarkdown(text).header.fields.get(RULES_KEY)?.line;
  const lines = text.split('\n');
  if (!line || !lines[line - 1]?.startsWith(RULES_KEY)) return text;
  const end = lines.findIndex((each, index) => index >= line && /^[^\s#}]/.test(each));
  return lines.toSpliced(line - 1, end - line + 1).join('\n');
}
