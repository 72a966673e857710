import { asText, type fieldReader } from './field-reader.ts';
import type { PolicyFile } from './policy-file.ts';

/** For an image or attachment that cannot lie at the path by which the text knows it: where it is instead. */
export const FILE_LOCATIONS = 'file_locations';

/** Reads the files that a text names, from where its front matter says they are. */
export function readerOfFiles(read: ReturnType<typeof fieldReader>, file: PolicyFile): PolicyFile['readBeside'] {
  const locations = read.value(
    [FILE_LOCATIONS],
    (field, given) => new Map(Object.entries(given ?? {}).map(([name, path]) => [name, asText(field, path)])),
  );
  return (name) => file.readBeside?.(locations?.get(name) ?? name);
}
