import { expect, test } from 'vitest';
import { readInputFile, readPolicyFiles, readStandards } from '../../cli/read-files.ts';
import { crosswalkTable } from '../../core/controls/crosswalk-rows.ts';
import { folderCrosswalk } from '../../core/controls/folder-crosswalk.ts';
import { importControls } from '../../core/controls/import-controls.ts';
import { readControl } from '../../core/controls/read-control.ts';
import { readCrosswalkRows } from '../../core/controls/read-crosswalk.ts';
import { Findings } from '../../core/files/faults.ts';
import { MAX_FILE_BYTES } from '../../core/policies/carry-file.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { district, emptyWorld } from '../support/world.ts';
import { sample } from './samples.ts';

const CATALOGUES = {
  'oscal-nist/NIST_SP-800-53_rev5_LOW-baseline-resolved-profile_catalog-min.json': { 'nist-800-53': 149 },
  // 34 categories and 185 subcategories.
  'oscal-nist/NIST_CSF_v2.0_catalog.xml': { 'nist-csf': 219 },
  'xlsx-fedramp/FedRAMP_Security_Controls_Baseline.xlsx': {
    'fedramp-high-baseline': 410,
    'fedramp-moderate-baseline': 323,
    'fedramp-low-baseline': 156,
    'fedramp-li-saas-baseline': 156,
    'fedramp-nist-catalog-excel': 1189,
  },
  // Each is the total at the foot of its sheet.
  'xlsx-fedramp/CSP_Annual_Assessment_Controls_Selection_Worksheet.xlsx': {
    'csp-rev-5-high-core': 101,
    'csp-rev-5-moderate-core': 80,
    'csp-rev-5-low-core': 35,
    'csp-rev-5-li-saas-core': 24,
    'csp-rev-4-core': 97,
  },
  'md-comply/standards/TSC-2017.yml': { 'soc-2': 61 },
};

test('every catalogue imports, and importing it again changes nothing', async () => {
  const world = await emptyWorld();
  const reports = [];
  for (const [name, counts] of Object.entries(CATALOGUES)) {
    const file = readInputFile(sample(name), MAX_FILE_BYTES);
    const { frameworks, warnings } = await importControls(world.operator, file);
    expect(Object.fromEntries(frameworks.map(({ key, controls }) => [key, controls]))).toEqual(counts);
    expect(warnings).toEqual([]);
    reports.push(...frameworks);
    for (const { outcome } of (await importControls(world.operator, file)).frameworks)
      expect(outcome).toBe('unchanged');
  }
  expect(reports.filter(({ withdrawn }) => withdrawn > 0)).toMatchObject([{ controls: 1189, withdrawn: 182 }]);
  // Comply's identifiers are exactly the shipped ones.
  expect(reports.at(-1)).toMatchObject({ outcome: 'updated', added: 0, removed: 0 });
  expect((await world.rows('controls')).filter(({ text }) => /\{\{|_odp|_prm_/.test(text))).toEqual([]);
  expect(await readControl(world.operator, { framework: 'NIST SP 800-53', control: 'ia-2.1' })).toMatchObject({
    id: 'IA-2(1)',
    family: 'Identification and Authentication',
  });
});

test('Comply’s policies give one crosswalk as a folder and in the database', async () => {
  const folder = [sample('md-comply/policies')];
  const [policies, catalogues] = [readPolicyFiles(folder), readStandards(folder)];
  const findings = new Findings();
  const ofFolder = crosswalkTable(await folderCrosswalk({ policies, catalogues, today: '2027-01-04' }, {}, findings));
  expect(findings.warnings.map(({ message }) => message)).toEqual(Array(5).fill('SOC 2 has no control "CC9.9".'));
  expect(ofFolder.rows.filter(({ coverage }) => coverage === 'gap')).toHaveLength(16);

  const { operator } = await district();
  await importPolicies(operator, policies, { publish: { reason: 'Test' } });
  await importControls(operator, catalogues[0]);
  const pairsOf = ({ rows }) =>
    rows.map(({ control, controlTitle, coverage, key }) => [control, controlTitle, coverage, key].join()).sort();
  expect(pairsOf(await readCrosswalkRows(operator))).toEqual(pairsOf(ofFolder));
});
