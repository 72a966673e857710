export interface SourceLine {
  /** In columns, with a tab stop at every fourth. */
  indent: number;
  /** What follows the indent. Empty on a blank line. */
  text: string;
}

/** `from` is the column at which `line` begins. */
export function splitIndent(line: string, from = 0): SourceLine {
  let [indent, at] = [from, 0];
  for (; line[at] === ' ' || line[at] === '\t'; at++) indent += line[at] === ' ' ? 1 : 4 - (indent % 4);
  return { indent, text: line.slice(at) };
}
