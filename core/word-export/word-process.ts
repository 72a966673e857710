import { answerWith } from '../side-process.ts';
import { doWordJob } from './word-jobs.ts';

answerWith(doWordJob);
