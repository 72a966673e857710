/** Which text a Word file was exported from. Word keeps custom properties through edits and renaming. */
export interface Provenance {
  key: string;
  organization: string;
  label: string;
  versionId: string;
  language: string;
}

export const propertiesOf = ({ key, organization, label, versionId, language }: Provenance) => ({
  AckordPolicy: key,
  AckordOrganization: organization,
  AckordVersion: label,
  AckordVersionId: versionId,
  AckordLanguage: language,
});

export function provenanceIn(properties: Record<string, string> = {}): Provenance | undefined {
  const { AckordPolicy: key, AckordOrganization: organization, AckordVersion: label } = properties;
  const { AckordVersionId: versionId, AckordLanguage: language } = properties;
  return key && organization && label && versionId && language
    ? { key, organization, label, versionId, language }
    : undefined;
}
