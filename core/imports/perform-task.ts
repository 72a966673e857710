import type { ImportKind } from '../../db/schema/imports.ts';
import { requireFreshFactor } from '../access/second-factor.ts';
import type { Context, Installation } from '../context.ts';
import { invalid } from '../errors.ts';
import type { InputFile } from '../files/faults.ts';
import { ENGLISH } from '../languages/translate.ts';
import { importPeople, type PeopleImportReport } from '../rosters/import-people.ts';
import type { ApplyOptions, Progress } from '../rosters/roster.ts';
import { type ImportReport, importUnits } from '../scope/import-units.ts';
import type { ImportChoices, Requester } from './import-details.ts';
import type { JobKey } from './import-job.ts';
import { performStep } from './perform-step.ts';

export type WholeOptions = ImportChoices & Pick<ApplyOptions, 'dryRun' | 'skipFaulty' | 'confirmDeactivations'>;

/** Plain data, so that it can be sent elsewhere: a roster's next step, a whole roster at once, or a batch of policies. */
export type ImportTask =
  | (JobKey & { revision: string })
  | { kind: ImportKind; requester: Requester; options: WholeOptions }
  | { batchId: string };

/** A step stores its outcome, and so has none here. */
export type TaskResult = PeopleImportReport | ImportReport | null;

/** Has `performTask` called, wherever that will not hold up the server. */
export type ImportRunner = (
  task: ImportTask,
  files: InputFile[],
  manner: { signal: AbortSignal; onProgress(progress: Progress): void },
) => Promise<TaskResult>;

export async function performTask(
  installation: Installation,
  task: ImportTask,
  files: InputFile[],
  onProgress?: (progress: Progress) => void,
): Promise<TaskResult> {
  if ('batchId' in task) {
    await (await import('../library-imports/advance-batch.ts')).advanceBatch(installation, task.batchId);
    return null;
  }
  if ('revision' in task) {
    await performStep(installation, task, files, onProgress);
    return null;
  }
  const context: Context = { ...installation, ...task.requester, t: ENGLISH };
  if (task.kind === 'people')
    return importPeople(context, files, {
      ...task.options,
      async onSaved(_, { readdressed }) {
        if (readdressed > 0 && !task.options.dryRun) await requireFreshFactor(context);
      },
    });
  const [file, other] = files;
  if (!file || other) throw invalid('one_file_needed', 'Give one file of units.');
  return importUnits(context, file, task.options);
}

export const runHere =
  (installation: Installation): ImportRunner =>
  (task, files, { onProgress }) =>
    performTask(installation, task, files, onProgress);
