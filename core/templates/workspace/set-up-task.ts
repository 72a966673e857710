import { findTemplates, latestOf } from './find-templates.ts';
import { startersFor } from './starters.ts';
import { type Task, templateFolderOf } from './task.ts';
import { pathOf, type WritableWorkspace } from './workspace.ts';

/** Makes the task's folder, and templates for a version that has none. Returns the new files. */
export function setUpTask(workspace: WritableWorkspace, task: Task): string[] {
  const versions = findTemplates(workspace, task);
  const version = task.version ?? latestOf(versions);
  if (task.name) workspace.makeFolder(task.name);
  if (versions.has(version)) return [];
  return Object.entries(startersFor(task.kind, version)).map(([name, text]) => {
    const path = pathOf(templateFolderOf(task), version, name);
    workspace.create(path, text);
    return path;
  });
}
