import { notFound } from '../../errors.ts';
import type { Inspection } from './inspection.ts';
import { MODEL_FOLDERS, type Task } from './task.ts';
import { type Entry, isReadme, nameOf, pathOf, visibleIn } from './workspace.ts';

/** The task's folder or, for global templates with no task, each folder at the root that could be a task's. */
export function governedFolders(inspection: Inspection): string[] {
  const { workspace, task } = inspection;
  if (task.name === undefined) {
    return entriesOf(inspection, '').flatMap(({ name, kind }) => {
      if (kind === 'folder' && !/\.|^node_modules$/.test(name) && !MODEL_FOLDERS.includes(name)) return [name];
      inspection.skip(name, 'it is not the folder of a task');
      return [];
    });
  }
  if (workspace.list(task.name)) return [task.name];
  throw notFound(
    'no_task_folder',
    `The workspace has no folder ${task.name}. Put the task's documents in one of that name.`,
  );
}

export function reasonToSkip({ ignored, excluded = [], includesReadme }: Task, path: string): string | undefined {
  if (ignored?.test(nameOf(path))) return 'its name is ignored';
  if (excluded.some((part) => `/${path}/`.includes(`/${part}/`))) return 'it is excluded';
  return isReadme(path) && !includesReadme ? 'it is a README' : undefined;
}

/** What is in a folder, less what the task leaves out. */
export function entriesOf(inspection: Inspection, folder: string): Entry[] {
  return visibleIn(inspection.workspace, folder).filter(({ name, kind }) => {
    const path = pathOf(folder, name);
    const reason = reasonToSkip(inspection.task, path);
    if (reason) inspection.skip(path, reason);
    else if (kind === 'link') inspection.warn(path, 'This is a symbolic link, so it was not checked.');
    return !reason && kind !== 'link';
  });
}

export function filesIn(inspection: Inspection, folder: string, recurses = false): string[] {
  return entriesOf(inspection, folder).flatMap(({ name, kind }) => {
    const path = pathOf(folder, name);
    if (kind === 'file') return [path];
    if (recurses) return filesIn(inspection, path, true);
    inspection.skip(path, 'it is a subfolder');
    return [];
  });
}
