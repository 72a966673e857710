import { ADMINS } from '../scene.ts';

const text = (caller) => `---\nkey: by-${caller}\norganization: inside\n---\n# Rules\n\nBe kind.`;

// Past this, an import is held to the permissions of the use cases that it calls. Here it creates a policy.
export default {
  'POST /policy-imports': {
    allowed: ADMINS,
    isPlain: true,
    call: (_, caller) => ({
      body: { files: [{ name: 'rules.md', content: 0 }], contents: [Buffer.from(text(caller)).toString('base64')] },
    }),
  },
};
