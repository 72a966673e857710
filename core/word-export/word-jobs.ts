import type { EditedText, MergedText } from './merge/merge-edits.ts';
import type { WordSheet, WrittenWord } from './word-sheet.ts';

export interface WordJob {
  sheet: WordSheet;
  /** With it, the job is to find the edits made to the sheet's file. */
  edited?: EditedText;
}

export type WordResult<Job extends WordJob> = Job extends { edited: EditedText } ? MergedText : WrittenWord;

export async function doWordJob({ sheet, edited }: WordJob): Promise<WrittenWord | MergedText> {
  if (edited) return (await import('./merge/merge-edits.ts')).mergeEdits(sheet, edited);
  const { bytes, warnings } = await (await import('./write/write-word.ts')).writeWord(sheet);
  return { bytes, warnings };
}
