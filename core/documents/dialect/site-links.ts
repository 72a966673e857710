import type { Rewritten } from './rewrite-lines.ts';

const HUGO = /\{\{[<%] ?(?:rel)?ref +(?:path=)?"?([^"\s<>%]{1,300})"? ?[>%]\}\}/.source;
const JEKYLL = /(?:\{\{ ?site\.baseurl ?\}\}\/?)?\{% ?link +([^\s%]{1,300}) ?%\}/.source;
/** Code is matched too, so that it is passed over. */
const CODE_OR_ADDRESS = new RegExp(`\`[^\`]{1,500}\`|(\\]\\(|\\]: )(?:${HUGO}|${JEKYLL})`, 'g');

/** Site generators write a link's address as a tag, whose spaces would keep it from being read as a link. */
export function withPlainLinks(line: Rewritten): Rewritten {
  if (line.isVerbatim || !line.text.includes('{')) return line;
  const text = line.text.replace(CODE_OR_ADDRESS, (whole, opening?: string, hugo?: string, jekyll?: string) =>
    opening ? `${opening}${hugo ?? jekyll}` : whole,
  );
  return text === line.text ? line : { ...line, text, isMended: true };
}
