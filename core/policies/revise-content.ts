import { invalid } from '../errors.ts';
import { languageName } from '../languages/language-name.ts';
import type { CarriedFile, TextContent, Translation, VersionContent } from './version-content.ts';

/** All that a Word, PDF or HTML file can say of a policy. Its only attachment is a PDF itself. */
export type Wording = Pick<TextContent, 'language' | 'title' | 'markdown' | 'files'>;

const filesFor = (use: CarriedFile['use'], { files }: Pick<TextContent, 'files'>) =>
  files.filter((file) => file.use === use);

export const attachmentsOf = (text: Pick<TextContent, 'files'>) => filesFor('attachment', text);

/** `originals` are the hashes of the files that the policy was converted from before. */
function reworded<Text extends TextContent>(text: Text, wording: Wording, originals: string[]): Text {
  const [pdf] = attachmentsOf(wording);
  const attachments = attachmentsOf(text);
  const givesWay = ({ name, hash, mediaType }: CarriedFile) =>
    name === pdf?.name || (mediaType === pdf?.mediaType && originals.includes(hash));
  const isAttached = attachments.some(({ hash }) => hash === pdf?.hash);
  const kept = !pdf || isAttached ? attachments : [pdf, ...attachments.filter((file) => !givesWay(file))];
  return { ...text, title: wording.title, markdown: wording.markdown, files: [...filesFor('image', wording), ...kept] };
}

/** The content with new words in one of its languages, or in a further one. Everything else stays. */
export function reviseContent(content: VersionContent, wording: Wording, originals: string[]): VersionContent {
  const { language } = wording;
  if (language === content.language) {
    const revised = reworded(content, wording, originals);
    const hashesOf = (text: TextContent) => attachmentsOf(text).map(({ hash }) => hash);
    const following = (text: Translation) =>
      hashesOf(text).join() === hashesOf(content).join()
        ? { ...text, files: [...filesFor('image', text), ...attachmentsOf(revised)] }
        : text;
    return { ...revised, translations: content.translations.map(following) };
  }
  const before = content.translations.find((text) => text.language === language) ?? newTranslation(content, language);
  const after = reworded(before, wording, originals);
  // What its translator said of the old words does not hold for the new.
  const translates = after.markdown === before.markdown ? before.translates : null;
  const translations = [...content.translations.filter((text) => text !== before), { ...after, translates }];
  return { ...content, translations: translations.sort((a, b) => (a.language < b.language ? -1 : 1)) };
}

function newTranslation(original: VersionContent, language: string): Translation {
  if (original.clauses.length > 0 || original.quiz.length > 0)
    throw invalid(
      'invalid_translation',
      `The policy has clauses to tick or a quiz, which this file cannot translate. Add the ${languageName(language)} translation in the console first.`,
    );
  const blank = { title: '', description: null, markdown: '', clauses: [], quiz: [] };
  return { ...blank, language, files: attachmentsOf(original), changeSummary: null, translates: null };
}
