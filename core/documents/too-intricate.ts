import { invalid } from '../errors.ts';

export const MAX_NESTING = 40;

export const tooIntricate = (cause: string) => invalid('text_too_intricate', `${cause} Simplify it and try again.`);

export const nestedTooDeeply = () => tooIntricate(`Lists or quotations are nested over ${MAX_NESTING} deep.`);
