import { child, childrenNamed, setting, type Xml } from './xml-tree.ts';

/** On one line, as in `(a+b)/2`. */
export function equationText(element: Xml | undefined): string {
  if (!element || element.name === 'del') return '';
  const part = (name: string) => equationText(child(element, name));
  const each = (name: string) => childrenNamed(element, name).map(equationText);
  const option = (name: string) => setting(child(element, `${element.name}Pr`), name);
  const grouped = (name: string, before = '') => {
    const text = part(name);
    return text && before + (/^([\p{L}\d.]+|\([^()]*\))$/u.test(text) ? text : `(${text})`);
  };
  const scripts = () => grouped('sub', '_') + grouped('sup', '^');
  switch (element.name) {
    case 't':
      return element.text;
    case 'f':
      return `${grouped('num')}/${grouped('den')}`;
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return grouped('e') + scripts();
    case 'rad':
      return `${grouped('deg', '^')}√${grouped('e')}`;
    case 'nary':
      return `${option('chr') ?? '∫'}${scripts()} ${part('e')}`;
    case 'd':
      return (option('begChr') ?? '(') + each('e').join(option('sepChr') ?? '|') + (option('endChr') ?? ')');
    case 'func':
      return `${part('fName')} ${part('e')}`;
    case 'limLow':
      return part('e') + grouped('lim', '_');
    case 'limUpp':
      return part('e') + grouped('lim', '^');
    case 'acc':
      return part('e') + (option('chr') ?? '\u0302');
    case 'm':
      return each('mr').join('; ');
    case 'mr':
    case 'eqArr':
      return each('e').join(', ');
    default:
      return element.children.map(equationText).join('');
  }
}
