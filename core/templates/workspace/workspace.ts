export interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'link';
}

/** The files of a Trestle workspace. Paths are relative to its root and written with `/`; the root is ''. */
export interface Workspace {
  /** Nothing, if there is no such folder. */
  list(folder: string): Entry[] | undefined;
  read(path: string, maxBytes: number): Uint8Array;
}

/** Validating never takes one of these, so it cannot change the workspace. */
export interface WritableWorkspace extends Workspace {
  makeFolder(path: string): void;
  /** Refuses to write over a file. */
  create(path: string, content: Uint8Array | string): void;
}

export const pathOf = (...parts: string[]): string => parts.filter(Boolean).join('/');
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const isMarkdown = (path: string): boolean => /\.md$/i.test(path);
export const isDiagram = (path: string): boolean => /\.drawio$/i.test(path);
export const isDocument = (path: string): boolean => isMarkdown(path) || isDiagram(path);
export const isReadme = (path: string): boolean => nameOf(path).toLowerCase() === 'readme.md';

export const visibleIn = (workspace: Workspace, folder: string): Entry[] =>
  (workspace.list(folder) ?? []).filter(({ name }) => !name.startsWith('.')).sort((a, b) => (a.name < b.name ? -1 : 1));
