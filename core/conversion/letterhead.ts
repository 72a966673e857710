const ORGANIZATION =
  /\S\s((primary|secondary|elementary|middle|high|junior|infant|grammar|charter|public|international) schools?|school district|academy|(academy|education|learning|nhs|foundation) trust|college|university|council|inc|ltd|limited|llc|plc|gmbh|corp|corporation)\.?$/i;

/** Whether a line is an organization's name, set above a title that is whole without it. */
export const isLetterhead = (line: string, below: string): boolean =>
  ORGANIZATION.test(line) && /^(?!(for|of|and|on)\b)\S+\s+\S/i.test(below);
