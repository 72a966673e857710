import { answerWith } from '../side-process.ts';
import { doDocumentJob } from './document-jobs.ts';

answerWith(doDocumentJob);
