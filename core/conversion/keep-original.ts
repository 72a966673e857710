import { createHash } from 'node:crypto';
import type { SourceFormat } from '../../db/schema/origins.ts';
import type { Transaction } from '../../db/store.ts';
import { mediaTypeOf } from '../policies/carry-file.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import { storeFile } from '../policies/policy-files.ts';
import type { Version } from '../policies/policy-record.ts';
import { cleanLine } from '../text.ts';

/** HTML is kept as mere bytes, so that no browser takes it for a page of ours. */
const mediaTypeFor = (format: SourceFormat, bytes: Uint8Array) =>
  (format !== 'html' && mediaTypeOf(bytes)) || 'application/octet-stream';

/** Attaches the file that a new version was converted from, with what the conversion remarked. */
export async function keepOriginal(tx: Transaction, version: Version, file: PolicyFile): Promise<void> {
  if (!file.converted) return;
  const { format, original: bytes, remarks, revises } = file.converted;
  const name = cleanLine(file.name.replace(/^.*[\\/]/, ''));
  const hash = createHash('sha256').update(bytes).digest('hex');
  const mediaType = mediaTypeFor(format, bytes);
  await storeFile(tx, version.policyId, { name, use: 'attachment', hash, mediaType, size: bytes.length, bytes });
  await tx
    .insert(tx.tables.originals)
    .values({ versionId: version.id, name, format, hash, remarks, exportedId: revises?.exportedId });
}
