import { loosely } from '../text.ts';

const HEADING =
  /^((table of |list of )?(contents?|figures|tables|illustrations|appendices)( (&|and) (figures|tables))?|in this (document|policy)|index|indice( general)?|(tabla de )?contenidos?|table des (matieres|figures|illustrations)|sommaire|inhalt(sverzeichnis)?|inhoud(sopgave)?|sommario|sumario|оглавление|содержание|目 ?[次录錄]|목차|(جدول )?المحتويات):?$/;

export const isContentsHeading = (text: string): boolean => HEADING.test(loosely(text).normalize());
