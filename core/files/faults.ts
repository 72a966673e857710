import { AckordError, invalid } from '../errors.ts';
import { plural } from '../text.ts';

export interface InputFile {
  /** What to call it in a message: its path as the user gave it. */
  name: string;
  bytes: Uint8Array;
}

export interface Place {
  file: string;
  line: number;
}

export interface Finding extends Place {
  message: string;
  /** The choice that would settle it. Each surface has its own way to make one, so the message names none. */
  choice?: 'encoding' | 'dateOrder' | 'sheet' | 'columns';
}

/** In the place of a line, for a file that has none. */
export const WHOLE_FILE = 0;

export const formatFinding = ({ file, line, message }: Finding): string =>
  `${file}${line === WHOLE_FILE ? '' : `:${line}`}: ${message}`;

export const inFileOrder = (findings: Finding[]): Finding[] =>
  findings.toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file.localeCompare(b.file)));

export class ImportError extends AckordError {
  readonly faults: Finding[];

  constructor(faults: Finding[]) {
    super('invalid', 'import_faults', `Nothing was imported: ${plural(faults.length, 'fault')} to mend first.`, {
      faults,
    });
    this.faults = faults;
  }
}

/** Something that a file leaves open, and the user can settle. */
export interface Question extends Finding {
  /** For `columns`, the options are headers that all fit `field`. */
  choice: NonNullable<Finding['choice']>;
  field?: string;
  /** Each with what the file would then say. */
  options: { value: string; label: string; example: string }[];
  /** What is taken, with a warning, if nobody answers. Without it, the import stops. */
  assumed?: string;
}

const findingOf = ({ file, line, message, choice }: Question): Finding => ({ file, line, message, choice });

/** The file cannot be read until these are answered. */
export class OpenQuestions extends ImportError {
  readonly questions: Question[];

  constructor(questions: Question[]) {
    super(questions.map(findingOf));
    this.questions = questions;
    this.facts.questions = questions;
  }
}

/** Gathers everything that is wrong with an import, so that one run names it all. */
export class Findings {
  readonly faults: Finding[] = [];
  readonly warnings: Finding[] = [];
  readonly assumptions: Question[] = [];

  /** `_field` is where a form would show it. */
  fault({ file, line }: Place, message: string, _field?: string): void {
    this.faults.push({ file, line, message });
  }

  warn({ file, line }: Place, message: string): void {
    this.warnings.push({ file, line, message });
  }

  assume(question: Question): void {
    this.assumptions.push(question);
    this.warnings.push(findingOf(question));
  }

  /** Runs a step and notes its refusal, if any, as a fault at `place`. */
  async attempt<Result>(place: Place, step: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await step();
    } catch (error) {
      if (error instanceof ImportError) this.faults.push(...error.faults);
      else if (error instanceof AckordError && error.kind !== 'forbidden') this.fault(place, error.message);
      else throw error;
      return undefined;
    }
  }

  stopIfFaulty(): void {
    if (this.faults.length === 0) return;
    throw new ImportError(inFileOrder(this.faults));
  }
}

/** Where a form's values are said to be, when they take the path of a file's rows. */
export const IN_FORM: Place = { file: 'the form', line: 1 };

/** A form has no lines, so it is refused at its first fault, with the field to show that at. */
export class FormFindings extends Findings {
  override fault(_: Place, message: string, field?: string): void {
    throw invalid('invalid_value', message, { field });
  }
}

/** A fault after which the file cannot be read any further, so skipping rows is no way out. */
export class UnreadableFile extends ImportError {}

export const unreadable = (file: string, line: number, message: string) =>
  new UnreadableFile([{ file, line, message }]);
