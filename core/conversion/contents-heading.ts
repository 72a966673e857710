import { loosely } from '../text.ts';

const HEADING =
  /^((table|list) of (contents|figures|tables)|contents|indice|contenido|sommaire|table des matieres|inhalt(sverzeichnis)?|目次):?$/;

export const isContentsHeading = (text: string): boolean => HEADING.test(loosely(text));
