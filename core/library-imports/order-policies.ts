import { indexBy } from '../collections.ts';
import { MARKDOWN_NAME } from '../conversion/formats.ts';
import { splitFrontMatter } from '../documents/front-matter.ts';
import { AckordError } from '../errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { Findings } from '../files/faults.ts';
import { keyFrom } from '../policies/identify-policies.ts';
import { MAX_POLICY_BYTES, namesOf, type PolicyFile } from '../policies/policy-file.ts';

/** Of two copies of a text, the first goes on and the second is asked about, so those that convert best come first. */
const BEST_FIRST = [MARKDOWN_NAME, /\.do[ct][xm]$/i, /\.html?$/i, /./];
const rankOf = ({ name }: PolicyFile) => BEST_FIRST.findIndex((pattern) => pattern.test(name));
/** Without its extension, "Travel" comes before "Travel v2". */
const stemOf = ({ name }: PolicyFile) => name.replace(/\.\w+$/, '');
const COPY_NAME =
  /(?<!\p{L})(copy of|(copy|copia|copie|kopie|old|backup)[ \d)]*$)|\(\d{1,2}\)$|(^|\/)[ _\dz-]*(archived?|archives|old|superseded|backups?|drafts)\//iu;
/** The one that goes on gives the policy its key for good, so "Travel (copy)" and "Archive/Travel" come late. */
const isCopy = (file: PolicyFile) => Number(COPY_NAME.test(stemOf(file)));

function fieldsOf(file: PolicyFile) {
  if (!MARKDOWN_NAME.test(file.name) || file.bytes.length > MAX_POLICY_BYTES) return [];
  try {
    return splitFrontMatter(file.name, decodeText(file, new Findings())).fields;
  } catch (error) {
    // Its own turn says what is wrong with it.
    if (error instanceof AckordError) return [];
    throw error;
  }
}

function kinOf(file: PolicyFile) {
  const fields = fieldsOf(file);
  const given = (names: RegExp) => fields.find(({ name }) => names.test(name))?.value;
  const key = String(given(/^(key|id|slug)$/i) ?? keyFrom(namesOf(file).stem));
  return {
    key: key.toLowerCase(),
    parent: String(given(/^parent$/i) ?? '')
      .replace(/@.*/s, '')
      .toLowerCase(),
  };
}

/** Each is imported by itself, so a policy comes after the parent that it names. */
export function inImportOrder<Policy extends { file: PolicyFile }>(policies: Policy[]): Policy[] {
  const family = policies
    .toSorted(
      (a, b) =>
        rankOf(a.file) - rankOf(b.file) ||
        isCopy(a.file) - isCopy(b.file) ||
        stemOf(a.file).localeCompare(stemOf(b.file), 'en', { numeric: true }),
    )
    .map((policy) => ({ policy, ...kinOf(policy.file) }));
  const byKey = indexBy(family.toReversed(), ({ key }) => key);
  const ordered = new Set<Policy>();
  for (const member of family) {
    const line = new Set([member]);
    for (const { parent } of line) line.add((parent && byKey.get(parent)) || member);
    for (const { policy } of [...line].reverse()) ordered.add(policy);
  }
  return [...ordered];
}
