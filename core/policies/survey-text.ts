import type { Root } from 'hast';
import { SKIP, visit } from 'unist-util-visit';
import { attachmentAt, imagePathOf, isFollowable, isShowableImage } from '../documents/build-document.ts';
import { linkNameOf } from '../documents/link-names.ts';
import { AckordError } from '../errors.ts';
import { STANDARD_FIELDS, SYSTEM_FIELDS } from '../fields/built-in-fields.ts';
import type { Finding, Findings, Place } from '../files/faults.ts';
import { fieldToken } from '../rich-text/field-token.ts';
import { quoted } from '../text.ts';
import { carryFile } from './carry-file.ts';
import type { PolicyFile } from './policy-file.ts';
import type { CarriedFile } from './version-content.ts';

export interface LinkToPolicy {
  name: string;
  href: string;
  place: Place;
}

interface Source extends Pick<PolicyFile, 'readBeside'> {
  attachments: CarriedFile[];
  /** From a line of the text to its place in the file. */
  placeOf(line: number): Place;
}

interface TemplateTag {
  tag: string;
  place: Place;
}

/** Go's, Hugo's and Liquid's, which only their own tools fill in. */
const TEMPLATE_TAG = /\{\{[^{}]{1,200}\}\}|\{%[^{}]{1,200}%\}/g;

/** Gathers the images and the links to policies in a text, and warns of what readers will not get as it was meant. */
export function surveyText(tree: Root, source: Source, findings: Findings) {
  const images = new Map<string, CarriedFile>();
  const links: LinkToPolicy[] = [];
  const tags: TemplateTag[] = [];
  visit(tree, (node, _, parent) => {
    const line = (node.position ?? parent?.position)?.start.line ?? 1;
    if (node.type === 'text') {
      for (const [offset, text] of node.value.split('\n').entries())
        for (const [tag] of text.matchAll(TEMPLATE_TAG)) tags.push({ tag, place: source.placeOf(line + offset) });
    }
    if (node.type !== 'element') return undefined;
    const place = source.placeOf(line);
    if (node.tagName === 'img' && !isShowableImage(node)) {
      const path = imagePathOf(node);
      try {
        if (!images.has(path)) images.set(path, carryFile(path, 'image', source.readBeside));
      } catch (error) {
        if (!(error instanceof AckordError)) throw error;
        findings.warn(place, `${error.message} Readers see its description.`);
      }
    }
    const { href } = node.properties;
    if (typeof href === 'string' && !isFollowable(href) && !attachmentAt(href, source.attachments)) {
      const name = linkNameOf(href);
      const lost = 'is not a full address, nor listed in "files". Readers see only its words.';
      if (name) links.push({ name, href, place });
      else findings.warn(place, `The link to ${quoted(href)} ${lost}`);
    }
    return node.tagName === 'code' ? SKIP : undefined;
  });

  const unknown = tagsOtherThan([...SYSTEM_FIELDS, ...STANDARD_FIELDS], tags);
  for (const { message, ...place } of warningsOf(unknown)) findings.warn(place, message);
  return { images: [...images.values()], links, tags: unknown };
}

export const tagsOtherThan = (fields: { key: string }[], tags: TemplateTag[]): TemplateTag[] =>
  tags.filter(({ tag }) => !fields.some(({ key }) => fieldToken(key) === tag));

/** One for all of them, or none. */
export function warningsOf([first, ...rest]: TemplateTag[]): Finding[] {
  if (!first) return [];
  const others = rest.length > 0 ? ` and ${rest.length} more like it` : '';
  const message = `Readers see ${quoted(first.tag)}${others} as typed, for Ackord fills in no placeholders or shortcodes but its own fields. Write out what is meant.`;
  return [{ ...first.place, message }];
}
