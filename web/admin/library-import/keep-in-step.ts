const PASSAGES = 'h1, h2, h3, h4, h5, h6, p, li, td, th';
const KEY_LENGTH = 60;

/** By its last letters, since one side has a clause's number as text where the other draws it. */
const keyOf = ({ textContent }: Element) => (textContent ?? '').replace(/\P{L}/gu, '').slice(-KEY_LENGTH);

/** The passages whose words come only once. */
function uniquePassages(root: ParentNode): Map<string, Element> {
  const found = new Map<string, Element>();
  const repeated = new Set(['']);
  for (const passage of root.querySelectorAll(PASSAGES)) {
    if (passage.querySelector(PASSAGES)) continue;
    const key = keyOf(passage);
    if (found.has(key)) repeated.add(key);
    found.set(key, passage);
  }
  for (const key of repeated) found.delete(key);
  return found;
}

/** Scrolling the converted text brings the original to the same passage. The original can be scrolled by itself. */
export function keepInStep(converted: HTMLElement, frame: HTMLIFrameElement): void {
  if (!frame.contentDocument) return;
  const originals = uniquePassages(frame.contentDocument);
  const pairs = [...uniquePassages(converted)].flatMap(([key, own]) => {
    const twin = originals.get(key);
    return twin ? [{ own, twin }] : [];
  });
  const topOf = (element: Element) => element.getBoundingClientRect().top;
  converted.addEventListener('scroll', () => {
    const top = topOf(converted);
    const first = pairs.find(({ own }) => topOf(own) >= top);
    if (first) frame.contentWindow?.scrollBy(0, topOf(first.twin) - (topOf(first.own) - top));
  });
}
