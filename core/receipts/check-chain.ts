import type { RecordKind } from '../../db/schema/audit.ts';
import { isPresent } from '../collections.ts';
import { canonicalJson, commitmentOf, hashOf } from '../evidence/hashes.ts';
import { openCheckpoint } from '../proofs/checkpoint.ts';
import { hashLeaf, provesInclusion, type TreeHead } from '../proofs/merkle.ts';
import { fromBase64, type NoteVerifier } from '../proofs/signed-note.ts';
import type { UnsignedReceipt } from './receipt-format.ts';

type Logged = UnsignedReceipt['acknowledgement' | 'publication'];

/** Follows text and names → records → leaves → checkpoint → key, and says where that breaks. */
export function checkChain(receipt: UnsignedReceipt, verifier: NoteVerifier): string[] {
  const { text, details, acknowledgement, publication } = receipt;
  const { record: signed } = acknowledgement;
  const { record: version } = publication;
  const head = openCheckpoint(receipt.checkpoint, verifier);
  const isOfVersion =
    signed.versionId === version.id &&
    signed.policyId === version.policyId &&
    signed.contentHash === version.texts[signed.language]?.contentHash;
  const links: [holds: boolean, fault: string][] = [
    [hashOf(text) === signed.contentHash, 'The text is not the one that was signed.'],
    [
      !details || commitmentOf(details.salt, details.value) === signed.commitment,
      'The names or the statement are not those that were recorded.',
    ],
    [isOfVersion, 'The publication is not that of the version that was signed.'],
    [
      isVouchedFor(acknowledgement, 'acknowledgement', 'acknowledgement.recorded'),
      'The acknowledgement is not the one that its leaf vouches for.',
    ],
    [
      ['version.published', 'version.imported'].some((action) => isVouchedFor(publication, 'version', action)),
      'The version is not the one that its leaf vouches for.',
    ],
    [head !== null, 'The checkpoint was not signed by the key.'],
    [!head || isIncluded(acknowledgement, head), 'The acknowledgement’s leaf is not proven to be in the log.'],
    [!head || isIncluded(publication, head), 'The publication’s leaf is not proven to be in the log.'],
  ];
  return links.flatMap(([holds, fault]) => (holds ? [] : [fault]));
}

const isVouchedFor = ({ record, leaf }: Logged, kind: RecordKind, action: string) =>
  leaf.action === action && leaf.records[kind]?.[record.id] === hashOf(record);

function isIncluded({ leaf, index, proof }: Logged, head: TreeHead): boolean {
  const hashes = proof.map(fromBase64);
  return hashes.every(isPresent) && provesInclusion(hashes, index, hashLeaf(Buffer.from(canonicalJson(leaf))), head);
}
