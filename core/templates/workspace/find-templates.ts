import { notFound } from '../../errors.ts';
import { listOf } from '../../text.ts';
import { FIRST_VERSION } from '../header.ts';
import { type Task, TEMPLATES_ROOT, templateFolderOf, VERSION } from './task.ts';
import { type Entry, isReadme, pathOf, visibleIn, type Workspace } from './workspace.ts';

export interface TemplateFile {
  /** Its path within its version, such as `design/network.md`. */
  name: string;
  path: string;
  version: string;
}

/** The files of each version, oldest first. */
export type Versions = Map<string, TemplateFile[]>;

/** Trestle moves files that lie outside a version's folder into 0.0.1. They count as that here, and stay put. */
export function findTemplates(workspace: Workspace, task: Task): Versions {
  const root = templateFolderOf(task);
  const filesOf = (folder: string, entries: Entry[]): string[] =>
    entries.flatMap(({ name, kind }) => {
      const path = pathOf(folder, name);
      return kind === 'folder' ? filesOf(path, visibleIn(workspace, path)) : [path];
    });
  const versions: Versions = new Map();
  function add(version: string, folder: string, paths: string[]): void {
    const files = paths.map((path) => ({ name: path.slice(folder.length + 1), path, version }));
    const others = versions.get(version)?.filter((other) => files.every(({ name }) => name !== other.name)) ?? [];
    if (files.length > 0) versions.set(version, [...others, ...files]);
  }

  const entries = visibleIn(workspace, root);
  const folders = entries.filter(({ name, kind }) => kind !== 'file' && VERSION.test(name));
  for (const { name } of folders) {
    const folder = pathOf(root, name);
    add(name, folder, filesOf(folder, visibleIn(workspace, folder)));
  }
  const loose = filesOf(
    root,
    entries.filter((entry) => !folders.includes(entry)),
  );
  if (versions.size === 0 || !loose.every(isReadme)) add(FIRST_VERSION, root, loose);
  return new Map([...versions].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })));
}

/** Refuses a task, or a version of it, that has no templates. */
export function requireTemplates(workspace: Workspace, task: Task): Versions {
  const versions = findTemplates(workspace, task);
  const folder = templateFolderOf(task);
  const setup = `ackord author ${task.kind} setup ${task.isGlobal ? '-g' : `-tn ${task.name}`}`;
  if (versions.size === 0) {
    const others = visibleIn(workspace, TEMPLATES_ROOT)
      .map(({ name }) => name)
      .filter((name) => pathOf(TEMPLATES_ROOT, name) !== folder);
    const known = others.length > 0 ? `The workspace has ${listOf(others)}. Name one, or run` : 'Run';
    throw notFound('no_templates', `There are no templates in ${folder}. ${known}: ${setup}`);
  }
  if (task.version && !versions.has(task.version)) {
    const known = `${folder} has no version ${task.version}, only ${listOf([...versions.keys()])}.`;
    throw notFound('no_template_version', `${known} Name one, or run: ${setup} -tv ${task.version}`);
  }
  return versions;
}

export const latestOf = (versions: Versions): string => [...versions.keys()].at(-1) ?? FIRST_VERSION;
