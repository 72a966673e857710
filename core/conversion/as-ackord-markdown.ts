import { stringify } from 'yaml';
import { plainIndents, splitFrontMatter } from '../documents/front-matter.ts';
import { decodeText } from '../files/decode-text.ts';
import { Findings } from '../files/faults.ts';
import { mediaTypeOf } from '../policies/carry-file.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { Picture } from './extraction.ts';

export interface AckordMarkdown {
  title: string;
  /** UTF-8 with Unix line endings, and fenced front matter that has a title. */
  text: string;
  /** The pictures and attachments that it names. */
  beside: Picture[];
}

/** `file` has been through `convertFile`. Markdown keeps its words and fields as they were written. */
export async function asAckordMarkdown(
  file: PolicyFile,
  findings: Findings,
  encoding?: string,
): Promise<AckordMarkdown> {
  // Only a page names pictures that the conversion did not make.
  if (file.converted && file.converted.format !== 'html') {
    const text = Buffer.from(file.bytes).toString();
    const title = splitFrontMatter(file.name, text).fields.find(({ name }) => name === 'title')?.value;
    return { title: String(title), text, beside: file.converted.beside };
  }
  const { readPolicyFile } = await import('../policies/read-policy-file.ts');
  const { title, files, markdown } = readPolicyFile(file, findings, encoding).content;
  const source = decodeText(file, new Findings(), encoding);
  const { fields, bodyOffset } = splitFrontMatter(file.name, source);
  const given = fields[0] ? [plainIndents(source.split('\n').slice(fields[0].line - 1, bodyOffset - 1))] : [];
  const hasTitle = fields.some(({ name }) => /^(title|name)$/i.test(name));
  const added = hasTitle ? [] : [stringify({ title }, { lineWidth: 0 }).trimEnd()];
  return {
    title,
    text: ['---', ...added, ...given, '---', '', markdown, ''].join('\n'),
    beside: files.flatMap(({ name, bytes }) => (bytes ? [{ path: name, bytes }] : [])),
  };
}

/** For where there is no folder to put them in. */
export function withPicturesEmbedded(text: string, pictures: Picture[]): string {
  return pictures.reduce((result, { path, bytes }) => {
    const mediaType = mediaTypeOf(bytes);
    if (!mediaType?.startsWith('image/')) return result;
    const address = `data:${mediaType};base64,${Buffer.from(bytes).toString('base64')}`;
    return result.replaceAll(`](${path}`, `](${address}`).replaceAll(`src="${path}"`, `src="${address}"`);
  }, text);
}
