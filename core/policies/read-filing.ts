import { type Citation, CLASSIFICATIONS, type Classification } from '../../db/schema/policies.ts';
import { AckordError } from '../errors.ts';
import { readChoice } from '../files/read-values.ts';
import { asList, asText, type fieldReader } from './field-reader.ts';
import { readCitations, readTags } from './filing.ts';

const OTHER_WORDS = {
  public: 'unclassified, unrestricted, tlp:clear, tlp:white',
  internal:
    'internal use, internal use only, for internal use only, internal only, company internal, official, tlp:green',
  confidential:
    'secret, top secret, sensitive, private, highly confidential, strictly confidential, company confidential, official-sensitive, tlp:amber, tlp:red',
};

const SAME_AS = Object.fromEntries(
  CLASSIFICATIONS.flatMap((level) => OTHER_WORDS[level].split(', ').map((word) => [word, level] as const)),
);

/** Other tools use these names too, in their own ways. So a value that is not ours is a warning, and never a fault. */
export function readFiling(read: ReturnType<typeof fieldReader>, warn: (field: string, message: string) => void) {
  function leniently<Value>(name: string, parse: (field: string, given: unknown) => Value, fallback?: Value) {
    return read.value([name], (field, given) => {
      try {
        return parse(field, given);
      } catch (error) {
        if (!(error instanceof AckordError)) throw error;
        warn(name, `${error.message} ${fallback ? `Until then, the policy is ${fallback}.` : 'It is ignored.'}`);
        return fallback;
      }
    });
  }
  return {
    tags: leniently('tags', (field, given) => readTags(asList(field, given, Array.isArray(given) ? undefined : /,/))),
    // Nothing says how secret an unknown word is, so it counts as the most secret.
    classification: leniently<Classification>(
      'classification',
      (field, given) => readChoice(field, asText(field, given), CLASSIFICATIONS, SAME_AS),
      'confidential',
    ),
    parent: leniently('parent', asText),
    citations: leniently('citations', (field, given) =>
      readCitations([given].flat().map((item) => asCitation(field, item))),
    ),
  };
}

function asCitation(field: string, item: unknown): Citation {
  if (typeof item !== 'object' || item === null || !('label' in item)) return { label: asText(field, item), url: null };
  return { label: asText(field, item.label), url: 'url' in item ? asText(field, item.url) : null };
}
