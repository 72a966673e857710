import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export const partOf = (bytes, name = 'word/document.xml') => strFromU8(unzipSync(bytes)[name]);

/** A Word file as someone might leave it. Each edit is a pair for `replace`, and must find its place. */
export function editedWord(bytes, edits, name = 'word/document.xml') {
  const xml = edits.reduce(
    (text, [old, next]) => {
      const edited = text.replace(old, next);
      if (edited === text) throw new Error(`${name} has no ${old}.`);
      return edited;
    },
    partOf(bytes, name),
  );
  return zipSync({ ...unzipSync(bytes), [name]: strToU8(xml) }, { level: 0 });
}

/** Matches the whole paragraph that holds these words. */
export const paragraphWith = (words) => new RegExp(`<w:p>(?:(?!<w:p>).)*?${words}.*?</w:p>`);

/** For `editedWord`: a copy of a paragraph after it, in other words. */
export const addedAfter = (words, others) => [paragraphWith(words), (xml) => xml + xml.replace(words, others)];

/** A comparison's differences as "-gone" and "+come". */
export const changesIn = (differences) =>
  differences
    .flatMap(({ stretches }) => stretches)
    .flatMap(({ text, change }) => (change ? [`${change === 'added' ? '+' : '-'}${text.trim()}`] : []));
