import type { Checks } from '../validate-document.ts';

export const TASK_KINDS = ['docs', 'headers', 'folders'] as const;

/** One set of templates, the documents that are held to it, and how. */
export interface Task {
  kind: (typeof TASK_KINDS)[number];
  /** Also the documents' folder. Without it, the global templates govern every folder. */
  name?: string;
  isGlobal?: boolean;
  version?: string;
  checks: Checks;
  recurses?: boolean;
  includesReadme?: boolean;
  matchesByType?: boolean;
  /** Names of files and folders to leave out. */
  ignored?: RegExp;
  /** Paths to leave out. */
  excluded?: string[];
}

export const VERSION = /^\d+\.\d+\.\d+$/;

export const TEMPLATES_ROOT = '.trestle/author';
export const GLOBAL = '__global__';

/** Where Trestle keeps OSCAL models. */
export const MODEL_FOLDERS = [
  'assessment-plans',
  'assessment-results',
  'catalogs',
  'component-definitions',
  'mapping-collections',
  'plan-of-action-and-milestones',
  'profiles',
  'system-security-plans',
];

export const templateFolderOf = ({ name, isGlobal }: Task): string => `${TEMPLATES_ROOT}/${isGlobal ? GLOBAL : name}`;
