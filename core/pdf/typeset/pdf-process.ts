import { answerWith } from '../../side-process.ts';
import { typeset } from './typeset.ts';

answerWith(typeset);
