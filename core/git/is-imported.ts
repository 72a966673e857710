type Dates = Record<'effectiveAt' | 'publishedAt', number | string | null>;

/**
 * Whether a version's start comes from a repository's history. Nothing else takes effect before it is published,
 * so the mark is part of the frozen record that the log vouches for.
 */
export const isImported = ({ effectiveAt, publishedAt }: Dates): boolean =>
  effectiveAt !== null && publishedAt !== null && effectiveAt < publishedAt;
