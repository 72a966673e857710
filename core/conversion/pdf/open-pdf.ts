import { setImmediate } from 'node:timers/promises';
import { getDocumentProxy } from 'unpdf';
import { unconvertible } from '../formats.ts';

export type PdfDocument = Awaited<ReturnType<typeof getDocumentProxy>>;
export type PdfPage = Awaited<ReturnType<PdfDocument['getPage']>>;

const MAX_PAGES = 2000;

export const damagedPdf = () =>
  unconvertible('The PDF is damaged. Download it again, or export it afresh from the document it was made from.');

/** PDF.js counts on these, which Node 20 lacks. Without them it stops at a page's first font, and says nothing. */
function supplyNewerFunctions(): void {
  const supply = (owner: object, name: string, value: unknown) =>
    name in owner || Object.defineProperty(owner, name, { value, writable: true, configurable: true });
  supply(Math, 'sumPrecise', (numbers: Iterable<number>) => [...numbers].reduce((sum, each) => sum + each, 0));
  supply(ArrayBuffer.prototype, 'transferToFixedLength', function (this: ArrayBuffer, length = this.byteLength) {
    const copy = new Uint8Array(length);
    copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
    return copy.buffer;
  });
}

/** PDF.js reads ahead, and where that meets damage nobody hears of it. The page's own reading then says so. */
function ignoreReadingAhead(reason: unknown): void {
  if (!/Exception$|^FormatError$/.test(String((reason as Error | undefined)?.name))) throw reason;
}

/** Nothing in the file is run, fetched or decoded as a picture. */
export async function withPdf<Result>(bytes: Uint8Array, read: (pdf: PdfDocument) => Promise<Result>): Promise<Result> {
  process.on('unhandledRejection', ignoreReadingAhead);
  let pdf: PdfDocument | undefined;
  try {
    pdf = await openPdf(bytes);
    if (pdf.numPages > MAX_PAGES) throw unconvertible('The PDF has over 2,000 pages. Split it into several policies.');
    return await read(pdf);
  } finally {
    await pdf?.destroy();
    await setImmediate();
    process.off('unhandledRejection', ignoreReadingAhead);
  }
}

function openPdf(bytes: Uint8Array): Promise<PdfDocument> {
  supplyNewerFunctions();
  const options = {
    isEvalSupported: false,
    useSystemFonts: false,
    disableFontFace: true,
    maxImageSize: 0,
    verbosity: 0,
  };
  // It takes the bytes for its own, so it gets a copy.
  return getDocumentProxy(new Uint8Array(bytes), options).catch((error: Error) => {
    throw error.name === 'PasswordException'
      ? unconvertible('The PDF is encrypted. Open it with its password, and save or print a copy without one.')
      : damagedPdf();
  });
}
