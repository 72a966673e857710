import { anyOf, cited, type Fault, fault } from '../fault.ts';
import { lineOf, TYPE_KEY, textAt, VERSION_KEY, versionOf } from '../header.ts';
import type { Reading } from '../read-markdown.ts';
import type { TemplateFile } from './find-templates.ts';
import type { Inspection } from './inspection.ts';
import { isDiagram, isDocument, isReadme, nameOf } from './workspace.ts';

/** A README among the templates explains them, unless the folders are to have one too. */
export const templatesOf = ({ versions, task }: Inspection, version: string): TemplateFile[] =>
  (versions.get(version) ?? []).filter(
    ({ name }) => isDocument(name) && (!isReadme(name) || (task.kind === 'folders' && task.includesReadme)),
  );

export const typeOf = (inspection: Inspection, template: TemplateFile): string =>
  textAt(inspection.template(template).header, TYPE_KEY) ?? stemOf(template);

const stemOf = ({ name }: TemplateFile) => nameOf(name).replace(/\.\w+$/, '');

/** Whether the document is to be checked against a version that exists. If not, the report says why. */
export function isSelected(inspection: Inspection, file: string, { header, faults }: Reading): boolean {
  const { versions, task } = inspection;
  const version = versionOf(header);
  const isWanted = version === (task.version ?? version);
  if (isWanted && versions.has(version)) return true;
  const declared = textAt(header, VERSION_KEY);
  // What cannot be read may well be of the wanted version.
  if (faults.length > 0 && (isWanted || !declared)) inspection.record(file, faults);
  else if (!isWanted) inspection.skip(file, `it is of version ${version}`);
  else {
    const what = declared ? `declares version ${cited(version)}` : `declares no version, which means ${version}`;
    const message = `The document ${what}, and there is no such template. Set ${VERSION_KEY} to ${anyOf([...versions.keys()])}.`;
    inspection.record(file, [fault(lineOf(header, VERSION_KEY), 'wrong_version', message)]);
  }
  return false;
}

/** The template of the document's type, or the faults that keep it from having one. */
export function templateByType(
  inspection: Inspection,
  file: string,
  { header, faults }: Reading,
): TemplateFile | Fault[] {
  const type = textAt(header, TYPE_KEY);
  const candidates = templatesOf(inspection, versionOf(header)).filter(
    ({ name }) => isDiagram(name) === isDiagram(file),
  );
  const template =
    candidates.find((each) => typeOf(inspection, each) === type) ?? candidates.find((each) => stemOf(each) === type);
  if (template) return template;
  if (faults.length > 0) return faults;
  const types = anyOf(candidates.map((each) => cited(typeOf(inspection, each))));
  const what = type
    ? `Version ${versionOf(header)} has no template of the type ${cited(type)}`
    : 'The document declares no type';
  const remedy = types ? `Set ${TYPE_KEY} to ${types}.` : 'Add a template for this kind of file.';
  return [fault(lineOf(header, TYPE_KEY), 'wrong_template_type', `${what}. ${remedy}`)];
}
