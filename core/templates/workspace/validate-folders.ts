import { groupBy } from '../../collections.ts';
import { anyOf, cited, type Fault, fault } from '../fault.ts';
import { type Header, lineOf, TYPE_KEY, textAt, VERSION_KEY, versionOf } from '../header.ts';
import { isSelected, templateByType, templatesOf, typeOf } from './choose-template.ts';
import { latestOf, type TemplateFile } from './find-templates.ts';
import type { Inspection } from './inspection.ts';
import { entriesOf, filesIn, reasonToSkip } from './select-files.ts';
import { isDocument, isMarkdown, pathOf } from './workspace.ts';

/** Holds each folder within the task's to the template's set of files. */
export function validateFolders(inspection: Inspection, taskFolder: string): void {
  for (const { name, kind } of entriesOf(inspection, taskFolder)) {
    const path = pathOf(taskFolder, name);
    if (kind === 'folder') validateTree(inspection, path, filesIn(inspection, path, true));
    else inspection.warn(path, 'This file is in no governed folder, so it was not checked.');
  }
}

const allTemplates = (inspection: Inspection) =>
  [...inspection.versions.keys()].flatMap((version) => templatesOf(inspection, version));

function validateTree(inspection: Inspection, folder: string, files: string[]): void {
  const names = files.filter(isDocument).map((file) => file.slice(folder.length + 1));
  const firstPart = (name: string) => name.split('/')[0] ?? '';
  const templateParts = new Set(allTemplates(inspection).map(({ name }) => firstPart(name)));

  if (names.length === 0 && files.length > 0) {
    inspection.warn(folder, 'This folder holds no Markdown and no diagram, so it was not checked.');
  } else if (names.length > 0 && names.every((name) => name.includes('/') && !templateParts.has(firstPart(name)))) {
    // It only groups other folders, by year or by team.
    for (const [part, within] of groupBy(names, firstPart))
      validateTree(
        inspection,
        pathOf(folder, part),
        within.map((name) => pathOf(folder, name)),
      );
  } else validateFolder(inspection, folder, names);
}

function validateFolder(inspection: Inspection, folder: string, names: string[]): void {
  const { versions, task } = inspection;
  const templateNames = new Set(allTemplates(inspection).map(({ name }) => name));
  const matches = names
    .flatMap((name) => validateMember(inspection, folder, name) ?? [])
    .filter(({ fills }) => templateNames.has(fills));
  const present = new Set(matches.map(({ fills }) => fills));
  // A folder may be part of the way from one version to the next, and then needs the files of both.
  const declared = matches.map(({ version }) => version).filter((version) => versions.has(version));
  const heldTo = new Set(declared.length > 0 ? declared : [latestOf(versions)]);
  const isLeftOut = (parts: string[]) =>
    parts.some((_, index) => reasonToSkip(task, pathOf(folder, ...parts.slice(0, index + 1))));

  for (const version of heldTo) {
    if (version !== (task.version ?? version)) continue;
    for (const template of templatesOf(inspection, version)) {
      if (present.has(template.name) || isLeftOut(template.name.split('/'))) continue;
      present.add(template.name);
      inspection.canUse(template);
      const what = task.matchesByType ? `a document of the type ${cited(typeOf(inspection, template))}` : 'this file';
      const message = `The folder lacks ${what}. Copy ${template.path} here, and fill it in.`;
      inspection.record(pathOf(folder, template.name), [fault(1, 'missing_file', message)], template.path);
    }
  }
}

interface Match {
  version: string;
  /** The template's file that it stands for. */
  fills: string;
}

/** Checks one file, if the template has a place for it. */
function validateMember(inspection: Inspection, folder: string, name: string): Match | undefined {
  const file = pathOf(folder, name);
  // In a subfolder that the template lacks, a file is held to the template whose name it has.
  const namesakes = allTemplates(inspection)
    .filter((template) => `/${name}`.endsWith(`/${template.name}`))
    .sort((a, b) => b.name.length - a.name.length);
  const { matchesByType } = inspection.task;
  const document = namesakes.length > 0 || matchesByType ? inspection.read(file) : undefined;
  const needsType = isMarkdown(name) && (namesakes.length > 0 || !name.includes('/'));
  const isByType = matchesByType && document && (needsType || textAt(document.header, TYPE_KEY));
  if (!document || (!isByType && namesakes.length === 0)) {
    inspection.skip(file, 'no template has its name');
    return undefined;
  }

  const version = versionOf(document.header);
  const template = isByType
    ? templateByType(inspection, file, document)
    : (namesakes.find((each) => each.version === version) ?? document.faults);
  const match = { version, fills: isByType && !Array.isArray(template) ? template.name : name };
  if (!isSelected(inspection, file, document)) return match;
  if (!Array.isArray(template)) inspection.hold(file, document, template);
  else inspection.record(file, template.length > 0 ? template : [ofOtherVersion(document.header, namesakes)]);
  return match;
}

function ofOtherVersion(header: Header, namesakes: TemplateFile[]): Fault {
  const versions = anyOf([...new Set(namesakes.map(({ version }) => version))]);
  const message = `Version ${versionOf(header)} has no template of this name. Set ${VERSION_KEY} to ${versions}.`;
  return fault(lineOf(header, VERSION_KEY), 'wrong_version', message);
}
