export type FaultCode =
  | 'unreadable_file'
  | 'invalid_header'
  | 'missing_header'
  | 'missing_key'
  | 'unknown_key'
  | 'missing_value'
  | 'wrong_type'
  | 'value_not_allowed'
  | 'missing_heading'
  | 'added_heading'
  | 'heading_level'
  | 'heading_order'
  | 'empty_section'
  | 'note_left'
  | 'blank_left'
  | 'missing_key_line'
  | 'added_key_line'
  | 'key_line_order'
  | 'wrong_version'
  | 'wrong_template_type'
  | 'invalid_rule'
  | 'missing_template'
  | 'missing_file'
  | 'stray_file';

export interface Fault {
  line: number;
  code: FaultCode;
  /** What is wrong, then how to mend it. */
  message: string;
  /** The required section, the blank or the key that lacks its value. For a drafting note, the section that holds it. */
  subject?: string;
}

export const fault = (line: number, code: FaultCode, message: string): Fault => ({ line, code, message });

export const byLine = (faults: Fault[]): Fault[] => faults.toSorted((a, b) => a.line - b.line);

/** The author's words in a message. `core/text.ts` needs Node, and the validator must also run in a browser. */
export const cited = (text: string): string => `"${text.replace(/\s+/g, ' ').replace(/^(.{100}).+/u, '$1…')}"`;

export const anyOf = (choices: string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(choices);

/** Equal for two spellings that a hurried reader would take for the same. */
export const lookOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '') || text;
