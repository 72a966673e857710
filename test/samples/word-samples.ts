import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { sample } from './samples.ts';

export const wordSamplePaths = () =>
  ['docx-fedramp', 'docx-gsa-idm'].flatMap((folder) =>
    readdirSync(sample(folder))
      .filter((name) => name.endsWith('.docx'))
      .map((name) => join(sample(folder), name)),
  );
