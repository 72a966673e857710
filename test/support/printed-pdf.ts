// A PDF written by hand, so that a test says exactly where each thing is printed. Places are from the page's top left.

const HEIGHT = 792;
const literal = (words) => `(${words.replace(/[\\()]/g, '\\$&').replaceAll('•', '\x95')})`;

export function text(x, y, words, { size = 10, bold = false, degrees = 0 } = {}) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180).toFixed(3));
  return `BT /${bold ? 'B' : 'R'} ${size} Tf ${cos} ${sin} ${-sin} ${cos} ${x} ${HEIGHT - y} Tm ${literal(words)} Tj ET`;
}

/** One below the other. */
export const lines = (x, y, all, style = {}) => all.map((words, index) => text(x, y + 12 * index, words, style));

export const rule = (x1, y1, x2, y2) => `${x1} ${HEIGHT - y1} m ${x2} ${HEIGHT - y2} l S`;

export const shade = (x, y, width, height) => `q 0.9 g ${x} ${HEIGHT - y - height} ${width} ${height} re f Q`;

export const picture = (x, y, width, height) => `q ${width} 0 0 ${height} ${x} ${HEIGHT - y - height} cm /P Do Q`;

const stream = (content, entries = '') => `<< ${entries} /Length ${content.length} >>\nstream\n${content}\nendstream`;
const font = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;

/** Each page is a list of the things above. `annotations` go on the first. */
export function printedPdf(pages, { title = '', annotations = '', isEncrypted = false } = {}) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, index) => `${7 + 2 * index} 0 R`).join(' ')}] >>`,
    font('Helvetica'),
    font('Helvetica-Bold'),
    stream('abcd', '/Subtype /Image /Width 2 /Height 2 /ColorSpace /DeviceGray /BitsPerComponent 8'),
    `<< /Title ${literal(title)} >>`,
    ...pages.flatMap((page, index) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 ${HEIGHT}] /Contents ${8 + 2 * index} 0 R
        /Resources << /Font << /R 3 0 R /B 4 0 R >> /XObject << /P 5 0 R >> >>
        /Annots [${index === 0 ? annotations : ''}] >>`,
      stream(page.flat(2).join('\n')),
    ]),
  ];
  let file = '%PDF-1.4\n';
  const offsets = objects.map((object, index) => {
    const entry = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return entry;
  });
  const key = `<${'ab'.repeat(32)}>`;
  const lock = isEncrypted
    ? `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`
    : '';
  const size = objects.length + 1;
  const trailer = `trailer\n<< /Size ${size} /Root 1 0 R /Info 6 0 R ${lock} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(`${file}xref\n0 ${size}\n0000000000 65535 f \n${offsets.join('')}${trailer}`, 'latin1');
}
