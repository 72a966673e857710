/** What a new revision history is called, its columns, and the usual note. */
const WORDING = {
  en: ['Revision history', 'Version', 'Date', 'Author', 'Description', 'Annual review', 'Periodic review'],
  es: ['Historial de revisiones', 'Versión', 'Fecha', 'Autor', 'Descripción', 'Revisión anual', 'Revisión periódica'],
  fr: ['Historique des révisions', 'Version', 'Date', 'Auteur', 'Description', 'Revue annuelle', 'Revue périodique'],
  de: ['Änderungshistorie', 'Version', 'Datum', 'Autor', 'Beschreibung', 'Jährliche Prüfung', 'Regelmäßige Prüfung'],
  ar: ['سجل المراجعات', 'الإصدار', 'التاريخ', 'المؤلف', 'الوصف', 'مراجعة سنوية', 'مراجعة دورية'],
  ja: ['改訂履歴', '版', '日付', '担当者', '内容', '年次見直し', '定期見直し'],
} as const;

export type Wording = ReturnType<typeof wordingFor>;

export function wordingFor(language: string, markdown: string) {
  // Files seldom name their language, but kana give Japanese away.
  const isJapanese = (markdown.match(/[ぁ-ヿ]/g)?.length ?? 0) > markdown.length / 10;
  const code = isJapanese ? 'ja' : language.split('-')[0];
  const [, words] = Object.entries(WORDING).find(([each]) => each === code) ?? ['en', WORDING.en];
  const [heading, version, date, by, note, annual, periodic] = words;
  return { heading, columns: [version, date, by, note], annual, periodic };
}
