/** The first of these that a cell holds is what parts its choices. */
const SEPARATORS = ['\n', '|', ';', ','];

export function splitChoices(cell: string): string[] {
  const separator = SEPARATORS.find((each) => cell.includes(each));
  return (separator ? cell.split(separator) : [cell]).map((choice) => choice.trim()).filter(Boolean);
}

export function joinChoices(choices: string[]): string {
  const cell = choices.join(choices.some((choice) => choice.includes('|')) ? '\n' : ' | ');
  return choices.length === 1 && /[;,]/.test(cell) ? `${cell} |` : cell;
}
