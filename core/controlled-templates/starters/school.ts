import { starter } from './starter.ts';

export const SCHOOL_STARTERS = [
  starter(
    {
      id: 'school-policy',
      type: 'policy',
      name: 'School policy',
      description: 'What staff, students and families can expect, in words that all three can read.',
      kind: 'acknowledgement',
    },
    [
      [
        'In short',
        'required',
        'Give the three things that a parent reading on a phone most needs to know. Avoid abbreviations.',
      ],
      [
        'Who and what it covers',
        'required',
        'Say whether it also holds on trips, on the way to school, at clubs and online. Name the law or official guidance that it follows.',
      ],
      ['What the school does', 'required', 'Number the school’s commitments, and name the role that answers for each.'],
      [
        'What we ask of students',
        'optional',
        'Use words that the youngest student it covers would understand, or remove this section.',
      ],
      ['What we ask of families', 'optional', 'Say what to do, by when, and whom to tell, or remove this section.'],
      [
        'Support and adjustments',
        'required',
        'Say how the rules are adapted for a disability, a medical need, a belief, another home language or a low income, and how to ask.',
      ],
      [
        'Raising a concern',
        'required',
        'Check this against your complaints and safeguarding procedures.',
        'Speak first to [First contact]. If that does not settle it, write to [Senior contact]. If you are worried about a child’s safety, tell [Safeguarding contact] at once. In an emergency, call the emergency services.',
      ],
    ],
  ),
  starter(
    {
      id: 'school-incident',
      type: 'procedure',
      name: 'Responding to an incident at school',
      description: 'What staff do at once, whom they tell, and how families hear.',
      kind: 'acknowledgement',
    },
    [
      [
        'When to use it',
        'required',
        'Describe what a member of staff would see or hear. Write for a cover teacher on their first day.',
      ],
      [
        'Do this at once',
        'required',
        'Number no more than five actions, with safety first. Say who stays with the student, and who takes the rest of the class.',
      ],
      [
        'Whom to tell',
        'required',
        'Add a row for each role or outside agency.',
        `| Who | How | How soon |
| --- | --- | --- |
| [Role, and their deputy] | [Phone or place] | At once |`,
      ],
      [
        'Telling the family',
        'required',
        'Say who calls, and when. Have them check first for any restriction on contact, and say who decides if a call could put the child at risk.',
      ],
      ['Records', 'required', 'Say what is written down, by when, where it is kept and who may read it.'],
      ['Afterwards', 'optional', 'Say how students and staff are supported, and who looks at what should change.'],
    ],
  ),
  starter(
    {
      id: 'school-trip',
      type: 'policy',
      name: 'Consent for a trip or activity',
      description: 'Asks a parent or guardian whether their child may take part.',
      kind: 'consent',
    },
    [
      [
        'The activity',
        'required',
        'Fill in the table, and add what the students will do and learn. When you publish, ask guardians to answer for each child.',
        `| Detail | Arrangement |
| --- | --- |
| Where | [Place and address] |
| When | [Date, and times of leaving and return] |
| Travel | [How students get there and back] |
| Cost | [Amount, and how to ask for help with it] |
| Led by | [Role of the leader] |`,
      ],
      ['What to bring', 'optional', 'List clothing, food and equipment, and anything to leave at home.'],
      [
        'Keeping your child safe',
        'required',
        'Say how students are supervised, name any unusual risk, such as water or heights, and say what staff do if a child is ill or hurt.',
        'Please tell [School contact] beforehand about any change to your child’s health, medicines or emergency contacts.',
      ],
      [
        'Your choice',
        'required',
        'Say what a child who stays behind will do.',
        'Your child takes part only if you say yes. You can change your answer here. If you do so on the day, please also call [School contact].',
      ],
    ],
  ),
];
