import type { UnitTree } from '../scope/unit-tree.ts';
import { DEFAULT, type Tables } from './sheets.ts';

/** Its units hang from the installation's own first organization, so that loading it makes no second one. */
export function exampleFor(units: UnitTree): Tables {
  const [{ code: root, name } = { code: 'example', name: 'Example Group' }] = units.roots;
  const hasSchools = units.all.some(({ kind }) => kind === 'school');
  const below = (code: string, title: string) =>
    hasSchools
      ? ['school', code, `${title} School`, '', root, '']
      : ['organization', code, `${title} Office`, root, '', ''];
  return {
    units: [
      ['organization', root, name, '', '', ''],
      below(`${root}-harbour`, 'Harbour'),
      below(`${root}-hillside`, 'Hillside'),
    ],
    categories: [
      ['Human Resources', 'HR'],
      ['Finance', 'FIN'],
      ['Health & Safety', 'HS'],
      ['Information Technology', 'IT'],
      ['Facilities', 'FAC'],
    ],
    types: [
      ['Policy', 'POL', ''],
      ['Procedure', 'PRO', ''],
      ['Work instruction', 'WI', ''],
      ['Form', 'FRM', ''],
    ],
    fields: [
      ['Policy', 'Legal basis', 'text', 'no', '', ''],
      ['Policy', 'Risk level', 'one choice', 'no', 'Low | Medium | High', ''],
      ['Policy', 'Sponsor', 'person', 'no', '', ''],
      ['Procedure', 'Sites', 'several choices', 'no', 'Harbour | Hillside | At home', ''],
      ['Procedure', 'Last rehearsed', 'date', 'no', '', ''],
      ['Work instruction', 'Owner', '', 'yes', '', ''],
      ['Work instruction', 'Review cadence', '', 'yes', '', ''],
      ['Work instruction', 'Needs training', 'yes or no', 'yes', '', ''],
      ['Form', 'Years to keep', 'number', 'yes', '', 'retention_years'],
    ],
    patterns: [
      [DEFAULT, '{area}-{type}-{sequence:4}'],
      ['Form', '{type}-{year}-{sequence:3}'],
    ],
  };
}
