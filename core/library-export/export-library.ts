import { setImmediate } from 'node:timers/promises';
import { eq } from 'drizzle-orm';
import { visit } from 'unist-util-visit';
import type { Reader } from '../../db/store.ts';
import { requireViewer } from '../access/policy-access.ts';
import { remembered } from '../collections.ts';
import type { Context } from '../context.ts';
import { imagePathOf, isShowableImage } from '../documents/build-document.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { audit } from '../evidence/audit.ts';
import { readMarkdown } from '../policies/draft-form.ts';
import { FILE_LOCATIONS } from '../policies/file-locations.ts';
import type { TextContent } from '../policies/version-content.ts';
import { chooseExported } from './choose-exported.ts';
import { namer, translationName } from './file-names.ts';
import { type ExportedPolicy, frontMatterOf, frontMatterOfTranslation } from './front-matter-of.ts';
import { Layout, type Wanted } from './layout.ts';
import { writeMarkdownFile } from './write-markdown-file.ts';

export interface LibraryFile {
  /** With `/`, and never leading out of the export. */
  path: string;
  /** Images and attachments stay in the database until they are asked for. */
  read(): Promise<Uint8Array>;
}

export interface LibraryExport {
  policies: { key: string; organization: string; status: ExportedPolicy['status']; version: string; file: string }[];
  files: LibraryFile[];
  /** What the files do not hold. */
  notes: string[];
}

/** The policies that the actor may see, as a folder of Markdown whose import changes nothing. */
export async function exportLibrary(context: Context): Promise<LibraryExport> {
  const db = context.store.read;
  const chosen = await chooseExported(db, await requireViewer(context), context.clock.now());
  const library: LibraryExport = { policies: [], files: [], notes: chosen.notes };

  const layout = new Layout();
  for (const { exported, home, stem } of nameFiles(chosen.policies, layout)) {
    const { policy, organization, status, version, content } = exported;
    const texts = [
      { text: content, name: `${stem}.md`, fields: frontMatterOf(exported, stem), extra: version.extra },
      ...content.translations.map((text) => ({
        text,
        name: translationName(stem, text.language),
        fields: frontMatterOfTranslation(text, content),
        extra: {},
      })),
    ];
    const wanted = texts.map(({ text }) => filesWantedBy(text));
    const { folder, locations } = layout.place(home, stem, wanted);
    for (const [index, { text, name, fields, extra }] of texts.entries()) {
      const path = `${folder}/${name}`;
      const elsewhere = locations[index]?.size ? locations[index] : null;
      const bytes = writeMarkdownFile({ ...fields, [FILE_LOCATIONS]: elsewhere }, extra, text.markdown);
      library.files.push({ path, read: async () => bytes });
      if (readMarkdown(text.markdown) !== text.markdown)
        library.notes.push(`${path}: It has unusual characters that an import evens out, which counts as a change.`);
    }
    library.policies.push({
      key: policy.key,
      organization,
      status,
      version: version.label,
      file: `${folder}/${stem}.md`,
    });
    // Parsing is slow, and other requests would otherwise get no turn.
    await setImmediate();
  }
  for (const [path, hash] of layout.files) library.files.push({ path, read: () => bytesOf(db, hash) });
  library.files.sort((a, b) => (a.path < b.path ? -1 : 1));

  const after = { name: 'library', policies: library.policies.length };
  await context.store.write((tx) => audit(tx, context, { action: 'installation.exported', objectId: null, after }));
  return library;
}

function nameFiles(policies: ExportedPolicy[], layout: Layout) {
  const nameFolder = namer();
  const folders = new Map<string, { home: string; nameFile: ReturnType<typeof namer> }>();
  return policies.map((exported) => {
    const { organization, policy } = exported;
    const { home, nameFile } = remembered(folders, organization, () => ({
      home: nameFolder(organization),
      nameFile: namer(),
    }));
    const stem = nameFile(policy.key);
    layout.reserve(home);
    return { exported, home, stem };
  });
}

function filesWantedBy({ markdown, files }: TextContent): Wanted[] {
  const wanted = new Map<string, Wanted>(files.map(({ name, hash }) => [name, { name, hash }]));
  if (/!\[|<img/i.test(markdown)) {
    visit(parseMarkdown(markdown), 'element', (element) => {
      if (element.tagName !== 'img' || isShowableImage(element)) return;
      const name = imagePathOf(element);
      if (name && !wanted.has(name)) wanted.set(name, { name, hash: null });
    });
  }
  return [...wanted.values()];
}

async function bytesOf(db: Reader, hash: string): Promise<Uint8Array> {
  const [stored] = await db.select().from(db.tables.files).where(eq(db.tables.files.hash, hash));
  if (!stored) throw new Error(`The file ${hash} has gone.`);
  return stored.bytes;
}
