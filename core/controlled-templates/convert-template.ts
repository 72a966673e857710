import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { convertFile, describeRemark } from '../conversion/convert-file.ts';
import { splitFrontMatter } from '../documents/front-matter.ts';
import { invalid } from '../errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { Findings, ImportError } from '../files/faults.ts';
import { MAX_POLICY_BYTES, namesOf, type PolicyFile } from '../policies/policy-file.ts';
import { requiredSectionsOf } from '../templates/check-sections.ts';
import { fieldAtPath, outlineOf, requirableSections, type TemplateRules } from '../templates/controlled.ts';
import { readRules } from '../templates/field-rules.ts';
import { sectionKeyOf } from '../templates/match-sections.ts';
import { readMarkdown } from '../templates/read-markdown.ts';
import { cleanLine, listOf, plural, shorten } from '../text.ts';
import { readTemplateText, withoutPictures } from './template-text.ts';

export interface ConvertedTemplate extends TemplateRules {
  name: string;
  /** What was changed or left out on the way. */
  remarks: string[];
}

/** A Word, PDF, HTML or Markdown file as a template to look over. Nothing is stored. */
export async function convertTemplate(
  context: Context,
  { name, bytes }: { name: string; bytes: Uint8Array },
): Promise<ConvertedTemplate> {
  await requirePermission(context, 'manage_installation');
  try {
    return readTemplateFile(await convertFile({ name: cleanLine(name), bytes, folders: [], isNamed: true }));
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    throw invalid('unusable_file', error.faults.map(({ message }) => message).join(' '));
  }
}

function readTemplateFile(file: PolicyFile): ConvertedTemplate {
  if (file.bytes.length > MAX_POLICY_BYTES)
    throw invalid('template_too_long', 'The file is over 2 MB. Remove its pictures, or shorten it.');
  const findings = new Findings();
  const source = decodeText(file, findings);
  const { fields, body } = splitFrontMatter(file.name, source);
  const { header } = readMarkdown(source);
  const declared = requiredSectionsOf(header);
  const plain = withoutPictures(body);
  const whole = readTemplateText(plain.markdown);
  const { title, text } = declared ? { title: undefined, text: whole } : takeTitle(whole);
  const markdown = readTemplateText(text);

  const sections = requirableSections(markdown);
  const top = Math.min(...sections.map(({ level }) => level));
  const isRequired = ({ name, level }: (typeof sections)[number]) =>
    declared ? declared.some((each) => sectionKeyOf(each) === sectionKeyOf(name)) : level === top;
  const stated = fields.find(({ name }) => name === 'title')?.value;
  const name = [stated, title].find((each) => typeof each === 'string' && /^[^{[]+$/.test(each)) ?? namesOf(file).stem;
  const unused = file.converted
    ? []
    : fields.map(({ name }) => name).filter((key) => !/^(title$|x-trestle-)/.test(key));
  const remarks = [
    ...(file.converted?.remarks.map(describeRemark) ?? []),
    ...findings.warnings.map(({ message }) => message),
    plain.pictures > 0 &&
      `Left out: ${plural(plain.pictures, 'picture')}. A template holds none, but authors can add pictures to their documents.`,
    title !== undefined && 'The opening heading is left out, since each document has a title of its own.',
    unused.length > 0 &&
      `Left out of the front matter: ${shorten(listOf(unused), 300)}. Use the type’s fields instead.`,
    sections.length === 0 && 'No headings were found, so no section can be required. Mark the headings in the text.',
  ];
  return {
    name: shorten(cleanLine(String(name)), 80),
    markdown,
    requiredSections: sections.filter(isRequired).map((section) => section.name),
    requiredFields: readRules(header).rules.flatMap(({ path, isRequired }) => (isRequired ? [fieldAtPath(path)] : [])),
    remarks: remarks.filter((remark) => remark !== false),
  };
}

/** A heading that opens the text and stands above all the others is its title. */
function takeTitle(markdown: string): { title: string | undefined; text: string } {
  const [, first, ...others] = outlineOf(markdown);
  if (first?.line !== 1 || others.length === 0 || others.some(({ level }) => level <= first.level))
    return { title: undefined, text: markdown };
  const next = first.body[0] ?? others[0] ?? first;
  return {
    title: first.text,
    text: markdown
      .split('\n')
      .slice(next.line - 1)
      .join('\n'),
  };
}
