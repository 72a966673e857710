import { ZIP_NAME } from '../conversion/formats.ts';
import { listLibraryZip } from '../conversion/library-files.ts';
import { ImportError, type InputFile } from '../files/faults.ts';
import { MAX_FILE_BYTES } from '../policies/carry-file.ts';
import { asRefused, asUpload, readPath, TOO_LARGE, type Upload } from './uploads.ts';

const CLUTTER = /(^|\/)(\.[^./]|~\$|__MACOSX\/|node_modules\/|Thumbs\.db$|desktop\.ini$)/i;

/** It costs nothing until it is unpacked. */
export interface Packed {
  size: number;
  unpack(): Upload;
}

function orRefusal<Result>(read: () => Result, refuse: (cause: string) => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof ImportError) return refuse(error.faults[0]?.message ?? error.message);
    throw error;
  }
}

const refused = (path: string, cause: string): Packed => ({ size: 0, unpack: () => asRefused(path, cause) });

function packed(path: string, size: number, read: () => InputFile): Packed {
  if (size > MAX_FILE_BYTES) return refused(path, TOO_LARGE);
  return {
    size,
    unpack: () =>
      orRefusal(
        () => asUpload(path, read().bytes),
        (cause) => asRefused(path, cause),
      ),
  };
}

/** The file itself, or what a zip holds, as if the zip were a folder. */
export function contentsOf(file: InputFile): Packed[] {
  if (!ZIP_NAME.test(file.name)) return [packed(file.name, file.bytes.length, () => file)];
  const folder = file.name.replace(ZIP_NAME, '');
  return orRefusal(
    () =>
      listLibraryZip(file)
        .filter(({ path }) => !CLUTTER.test(path))
        .map(({ path, size, read }) => packed(readPath(`${folder}/${path}`), size, read)),
    (cause) => [refused(file.name, cause)],
  );
}
