import { describe, expect, test } from 'vitest';
import { district, emptyWorld, faultsOf, UNITS } from '../../test/support/world.ts';
import { loadUnitTree } from './unit-tree.ts';

describe('importing units', () => {
  test('takes rows in any order, and changes nothing the second time', async () => {
    const world = await emptyWorld();
    const csv = `kind,code,name,parent,organization,time_zone
      school,annex,Annex,campus,,
      School,campus,Campus,,TRUST,
      organization,trust,Trust,top,,
      organization,top,Top,,,europe/london`;
    expect(await world.units(csv)).toMatchObject({ created: 4, updated: 0 });
    const units = await loadUnitTree(world.installation.store.read);
    const annex = units.require('school', 'annex');
    expect(units.get(annex.organizationId).code).toBe('trust');
    expect(units.timeZoneOf({ organizationId: annex.organizationId, schoolId: annex.id })).toBe('Europe/London');

    const events = (await world.rows('auditEvents')).length;
    expect(await world.units(csv)).toMatchObject({ created: 0, updated: 0, unchanged: 4 });
    expect(await world.rows('auditEvents')).toHaveLength(events);
  });

  test('names every fault by line, and applies nothing', async () => {
    const world = await emptyWorld();
    const csv = `kind,code,name,parent,organization,time_zone
      organization,ok,Fine,,,
      planet,p,P,,,
      organization,a,A,b,,
      organization,b,B,a,,
      school,s,S,,nowhere,
      school,t,T,ok,,BST
      organization,OK,Other,,,`;
    expect(await faultsOf(world.units(csv))).toEqual([
      'units.csv:3: kind is "planet". Use organization or school.',
      'units.csv:4: "a" would be its own ancestor: a → b → a.',
      'units.csv:5: "b" would be its own ancestor: b → a → b.',
      expect.stringContaining('units.csv:6: No organization has the code "nowhere"'),
      expect.stringContaining('units.csv:7: time_zone is "BST"'),
      'units.csv:7: No school has the code "ok". It is the code of the organization Fine.',
      expect.stringContaining('units.csv:8: The organization "OK" is also on line 2'),
    ]);
    expect(await world.rows('units')).toEqual([]);
  });

  test('does not blame the rows below a unit whose kind is wrong', async () => {
    const world = await emptyWorld();
    const csv = 'kind,code,parent,organization\ndistrict,Top,,\nschool,s,,top\nschool,annex,s,';
    expect(await faultsOf(world.units(csv))).toEqual(['units.csv:2: kind is "district". Use organization or school.']);
  });

  test('a school that changes organization takes its people along', async () => {
    const world = await district();
    await world.publish({ key: 'local', organization: 'trust' });
    const moved = UNITS.replace('North Primary,,district', 'North Primary,,trust');
    expect(await world.units(moved, { dryRun: true })).toMatchObject({
      updated: 1,
      obligations: { opened: 1, closed: 0 },
    });
    expect(await world.ledger()).toEqual(['tess local open']);
    await world.units(moved);
    expect(await world.ledger()).toEqual(['sam local open', 'tess local open']);
  });

  test('points out a second root', async () => {
    const { warnings } = await (await district()).units('kind,code\norganization,other');
    expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('use its code "district"') }]);
  });

  test('a school cannot leave an organization whose policy names it', async () => {
    const world = await district();
    await world.publish({ key: 'local', organization: 'trust', school: 'river' });
    expect(await faultsOf(world.units('kind,code,organization\nschool,river,district'))).toEqual([
      'units.csv:2: This would take the school "river" out of "trust", whose policy "local" names it.',
    ]);
  });
});
