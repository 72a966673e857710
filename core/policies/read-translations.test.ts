import { describe, expect, test } from 'vitest';
import { district, faultsOf, policyText, signatureFor } from '../../test/support/world.ts';
import { acknowledge } from '../acknowledgements/acknowledge.ts';
import { readOwnReceipt } from '../acknowledgements/own-receipts.ts';
import { chooseLanguage } from '../languages/speaking-to.ts';
import { searchOwnPolicies } from '../search/search-own-policies.ts';
import { readOwnText } from './own-texts.ts';

const english = (more) => ({ 'travel.md': policyText({ title: 'Travel', text: 'Keep receipts.', ...more }) });
const spanish = (more) => ({ 'travel.es.md': policyText({ title: 'Viajes', text: 'Guarde los recibos.', ...more }) });

async function translated(files = { ...english(), ...spanish() }) {
  const world = await district();
  await world.people('id,name,language\nsam,Sam Staff,es-MX\ntess,Tess Teacher,pt');
  await world.publishFolder(files);
  return { world, samGets: async () => (await world.obligation('sam', 'travel')).language };
}

describe('a translation', () => {
  test('goes to those who read it, and the record says which text was signed', async () => {
    const { world } = await translated();
    const [shown, original] = [await world.obligation('sam', 'travel'), await world.obligation('tess', 'travel')];
    expect([shown, original]).toMatchObject([
      { title: 'Viajes', language: 'es' },
      { title: 'Travel', language: 'en' },
    ]);
    expect(await searchOwnPolicies(await world.as('sam'), 'recibos')).toMatchObject([{ title: 'Viajes' }]);

    // What was on the screen counts, whatever they have chosen since.
    await chooseLanguage(await world.as('sam'), 'en');
    const sam = await world.as('sam');
    expect(await world.obligation('sam', 'travel')).toMatchObject({ contentHash: original.contentHash });
    const { receipt } = await acknowledge(sam, signatureFor(shown, { locale: shown.locale }));
    expect(await readOwnReceipt(sam, receipt.id)).toMatchObject({
      language: 'es',
      contentHash: shown.contentHash,
      statement: shown.statement,
      text: { markdown: 'Guarde los recibos.' },
    });
  });

  test('that is missing leaves a Latin title isolated in an Arabic statement, as shown and as recorded', async () => {
    const { world } = await translated(english({ title: 'Travel (EU)' }));
    await chooseLanguage(await world.as('sam'), 'ar');
    const { statement } = await world.obligation('sam', 'travel');
    expect(statement).toContain('«\u2068Travel (EU)\u2069»، الإصدار 1.0،');
    await world.sign('sam', 'travel');
    expect(await world.export('acknowledgements')).toMatchObject([{ statement }]);
  });

  test('can link to a listed file, as its original can, and any other relative link is warned of', async () => {
    const world = await district();
    const { warnings } = await world.publishFolder({
      ...english({ text: '[Claim](./claim%20form.pdf#page=2) or [not](other.pdf)', files: ['claim form.pdf'] }),
      ...spanish({ text: '[Pida](<claim form.pdf>)' }),
      'claim form.pdf': '%PDF-1',
    });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('other.pdf') }]);
    const { versionId } = await world.obligation('sam', 'travel');
    const textIn = async (language) => readOwnText(await world.as('sam'), { versionId, language });
    const [original, translation] = [await textIn('en'), await textIn('es')];
    const link = (words) => ({ tag: 'a', attributes: { attachment: original.files[0].hash }, children: [words] });
    expect(original.document[0].children).toEqual([
      link('Claim'),
      ' or ',
      { tag: 'a', attributes: { policy: './other' }, children: ['not'] },
    ]);
    expect(translation.document[0].children).toEqual([link('Pida')]);
  });

  test('can be added or corrected without asking anyone again, and outlasts an editorial change', async () => {
    const { world, samGets } = await translated(english());
    await world.sign('sam', 'travel');
    expect((await world.publishFolder({ ...english(), ...spanish() })).policies).toMatchObject([
      { change: 'editorial' },
    ]);
    await world.publishFolder({ ...english({ text: 'Keep receipts!' }), ...spanish() }, { editorial: true });
    expect([await samGets(), (await world.obligation('sam', 'travel')).status]).toEqual(['es', 'acknowledged']);
  });

  test('is dropped at a material change, with a warning, until it is updated or vouched for', async () => {
    const { world, samGets } = await translated();
    const changed = english({ text: 'Keep all receipts.' });
    const { warnings } = await world.publishFolder({ ...changed, ...spanish() });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('write version: "2.0"') }]);
    expect(await samGets()).toBe('en');
    await world.publishFolder({ ...english({ text: 'Keep all receipts!' }), ...spanish() }, { editorial: true });
    expect(await samGets()).toBe('en');
    await world.publishFolder({ ...english({ text: 'Keep all receipts!' }), ...spanish({ version: '2.0' }) });
    expect(await samGets()).toBe('es');
    await world.publishFolder({ ...english({ text: 'Keep none.' }), ...spanish({ text: 'No guarde nada.' }) });
    expect(await samGets()).toBe('es');
  });

  test('is dropped too if it names the earlier version, or only an attachment that it shares has changed', async () => {
    const form = (edition) => ({
      ...english({ text: `Use form ${edition}.`, files: ['form.pdf'] }),
      'form.pdf': `%PDF-${edition}`,
    });
    const { world, samGets } = await translated({ ...form(1), ...spanish() });
    await world.publishFolder({ ...form(2), ...spanish() });
    expect(await samGets()).toBe('en');
    await world.publishFolder({ ...form(3), ...spanish({ text: 'Guarde recibos.', version: '1.0' }) });
    expect(await samGets()).toBe('en');
  });

  test('must ask what its original asks', async () => {
    const world = await district();
    const quiz = (options, answer) => ({ quiz: [{ question: '?', options, answer }] });
    const faults = (original, translation) =>
      faultsOf(world.publishFolder({ ...english(original), ...spanish(translation) }));
    expect(await faults({ clauses: ['I will'] }, {})).toEqual([expect.stringContaining('has 1 clause')]);
    expect(await faults(quiz(['Tea', 'Milk'], 'Tea'), {})).toEqual([expect.stringContaining('The quiz differs')]);
    expect(await faults(quiz(['Tea', 'Milk'], 'Tea'), quiz(['Leche', 'Té'], 'Té'))).toEqual([
      expect.stringContaining('same order'),
    ]);
    expect(await faults({ language: 'es' }, {})).toEqual([expect.stringContaining('already has a text')]);
  });
});
