import type { Command } from 'commander';

type Module = [commands: string[], load: () => Promise<(program: Command) => void>];

/** In the order of the help. Each lists the commands that it makes or extends. */
const MODULES: Module[] = [
  [['import'], async () => (await import('./commands/import.ts')).addImportCommands],
  [['sync'], async () => (await import('./commands/sync.ts')).addSyncCommands],
  [
    ['applies', 'show', 'consent', 'readiness', 'export'],
    async () => (await import('./commands/reports.ts')).addReportCommands,
  ],
  [['receipt'], async () => (await import('./commands/receipt.ts')).addReceiptCommand],
  [['review'], async () => (await import('./commands/review.ts')).addReviewCommands],
  [['crosswalk'], async () => (await import('./commands/controls.ts')).addCrosswalkCommand],
  [['export'], async () => (await import('./commands/export-pack.ts')).addExportPackCommand],
  [['export'], async () => (await import('./commands/export-word.ts')).addExportWordCommand],
  [['export'], async () => (await import('./commands/export-library.ts')).addExportLibraryCommand],
  [['export'], async () => (await import('./commands/setup.ts')).addSetupExport],
  [['verify'], async () => (await import('./commands/verify.ts')).addVerifyCommand],
  [
    ['export', 'erase', 'compact', 'hold', 'retention'],
    async () => (await import('./commands/privacy.ts')).addPrivacyCommands,
  ],
  [['checkpoint'], async () => (await import('./commands/checkpoint.ts')).addCheckpointCommand],
  [['convert'], async () => (await import('./commands/convert.ts')).addConvertCommand],
  [['pdf'], async () => (await import('./commands/pdf.ts')).addPdfCommand],
  [['author'], async () => (await import('./commands/author.ts')).addAuthorCommand],
  [['grant', 'revoke', 'token', 'sign-in-link'], async () => (await import('./commands/access.ts')).addAccessCommands],
  [['merge', 'link', 'category'], async () => (await import('./commands/directory.ts')).addDirectoryCommands],
  [['deliveries', 'channels', 'reminders'], async () => (await import('./commands/delivery.ts')).addDeliveryCommands],
  [['slack', 'teams'], async () => (await import('./commands/chat.ts')).addChatCommands],
  [['doctor'], async () => (await import('./commands/doctor.ts')).addDoctorCommand],
  [['rekey'], async () => (await import('./commands/rekey.ts')).addRekeyCommand],
];

/** Loading them all takes longer than most commands do, so that is left to the help and to a name that is unknown. */
export async function addCommands(program: Command, wanted = ''): Promise<void> {
  if (program.commands.some((command) => command.name() === wanted)) return;
  const needed = MODULES.filter(([commands]) => commands.includes(wanted));
  for (const [, load] of needed.length > 0 ? needed : MODULES) (await load())(program);
}
