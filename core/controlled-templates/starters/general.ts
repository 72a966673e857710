import { starter } from './starter.ts';

export const GENERAL_STARTERS = [
  starter(
    {
      id: 'policy',
      type: 'policy',
      name: 'General policy',
      description: 'Rules that people must follow, and who answers for them.',
      kind: 'acknowledgement',
    },
    [
      [
        'Purpose',
        'required',
        'In two or three sentences, say what this policy protects or prevents, and why that matters here. Name any law or contract that calls for it.',
      ],
      [
        'Scope',
        'required',
        'Say who must follow it, including contractors and volunteers, and where and when. Name anyone who might think it covers them, but is left out.',
      ],
      [
        'Rules',
        'required',
        'Number the rules, one to a sentence, with the most important first. Write “must” for a duty and “may” for a choice. Steps and settings change often, so leave them to a procedure or a standard.',
      ],
      [
        'Responsibilities',
        'required',
        'Name roles, not people. Add a row for each role that has a duty of its own.',
        `| Who | What they do |
| --- | --- |
| Everyone it covers | Follows the rules, and asks when unsure. |
| Managers | Explain the rules to their teams, and act when one is broken. |
| [Responsible role] | Answers questions, and keeps this policy up to date. |`,
      ],
      [
        'Exceptions',
        'optional',
        'Remove this section if no exception is ever allowed.',
        'Ask [Responsible role] in writing before you depart from a rule. An exception states its reason and the day on which it ends.',
      ],
      [
        'If the policy is broken',
        'required',
        'Say how to report a breach and what may follow. Check the wording against your disciplinary rules and contracts.',
        'Report a suspected breach to your manager or to [Responsible role]. Nobody will be treated worse for a report made in good faith. A breach may lead to disciplinary action.',
      ],
      [
        'Related documents',
        'optional',
        'Link to the procedures, standards and forms that go with this policy, or remove this section.',
      ],
    ],
  ),
  starter(
    {
      id: 'procedure',
      type: 'procedure',
      name: 'Step-by-step procedure',
      description: 'How one task is done, in order, by whom, and what is recorded.',
      kind: 'acknowledgement',
    },
    [
      ['Purpose', 'required', 'Say what is true once the task is done, and which policy it carries out.'],
      [
        'When to use it',
        'required',
        'Name the event that starts the task, such as a request or a date, and the role that does it.',
      ],
      [
        'Before you start',
        'optional',
        'List the access, approvals, forms and equipment to have ready, or remove this section.',
      ],
      [
        'Steps',
        'required',
        'Number the steps. Begin each with a verb, keep to one action, and say who does it and by when. Put a warning before the step that it concerns. Ask someone new to the task to try them.',
      ],
      [
        'If something goes wrong',
        'optional',
        'Say when to stop, how to undo what was done, and whom to call, also out of hours.',
      ],
      ['Records', 'required', 'Say what shows that the task was done, where that is kept, and for how long.'],
    ],
  ),
  starter(
    {
      id: 'standard',
      type: 'standard',
      name: 'Measurable standard',
      description: 'Minimum requirements that can be tested, and how each is checked.',
      kind: 'acknowledgement',
    },
    [
      ['Purpose', 'required', 'Name the policy that this standard supports, and the risk that it lowers.'],
      [
        'Scope',
        'required',
        'List the systems, places, products or work that must meet it. Give existing ones a date by which to catch up.',
      ],
      ['Terms', 'optional', 'Define only the words that a reader could take in two ways, or remove this section.'],
      [
        'Requirements',
        'required',
        'Add a row for each requirement. Two people who check it should reach the same answer, so write “within 14 days” and not “promptly”. Never reuse a number.',
        `| No. | Requirement | Evidence |
| --- | --- | --- |
| 1 | [What must be true] | [What shows it] |`,
      ],
      [
        'Checks',
        'required',
        'Say who checks, how often, who sees the result, and how soon a shortfall must be put right.',
      ],
      [
        'Exceptions',
        'optional',
        'Remove this section if no exception is ever allowed.',
        '[Responsible role] may allow an exception in writing. It names the requirement, what is done in its place, and the day on which it ends.',
      ],
    ],
  ),
  starter(
    {
      id: 'guideline',
      type: 'guideline',
      name: 'Practical guideline',
      description: 'Advice and examples, for matters that are left to people’s judgement.',
      kind: 'information',
    },
    [
      ['Who this is for', 'required', 'Describe the reader, and the situation in which they will look this up.'],
      [
        'Advice',
        'required',
        'Give each piece of advice with its reason, so that readers can judge cases that you did not foresee. Anything that they must do belongs in a policy.',
      ],
      ['Examples', 'optional', 'Describe one case that was handled well and one that was not, with no real names.'],
      [
        'Where to get help',
        'required',
        'Give a team or a shared address, which outlasts any one person.',
        'If you are unsure, ask [Team and how to reach it].',
      ],
    ],
  ),
  starter(
    {
      id: 'consent',
      type: 'policy',
      name: 'Consent form',
      description: 'Asks an adult for a yes or no, which they can change later.',
      kind: 'consent',
    },
    [
      [
        'What we are asking',
        'required',
        'Ask for one thing, in one sentence. If someone could want to agree to only a part, make two forms.',
      ],
      ['Why we are asking', 'required', 'Say what it is for, and give any risk as plainly as the benefit.'],
      [
        'Your information',
        'required',
        'Say what is collected, who sees it, including outside firms, and when it is deleted.',
      ],
      [
        'Your choice',
        'required',
        'Keep this only if it is true. What people cannot freely refuse belongs in a policy.',
        'You may say no, and you will not be treated worse for it. You can change your answer here at any time. A change applies from then on, and does not undo what was done before.',
      ],
      [
        'Questions',
        'required',
        'Give a team or a shared address.',
        'Before you answer, you can talk to [Team and how to reach it].',
      ],
    ],
  ),
];
