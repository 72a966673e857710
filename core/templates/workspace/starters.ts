import { RULES_KEY, TYPE_KEY, VERSION_KEY } from '../header.ts';
import type { Task } from './task.ts';

const header = (version: string, type?: string) => `---
title: "{Title}"
owner: "{Person or team}"
status: draft
last_reviewed:
${VERSION_KEY}: ${version}
${type ? `${TYPE_KEY}: ${type}\n` : ''}${RULES_KEY}:
  status: { required: true, allowed: [draft, active, retired] }
  last_reviewed: { type: date }
---
`;

const POLICY = `
# {Title}

## Purpose

Say why the policy exists.

## Scope

Say whom and what it covers.

## Policy

State the rules.

## Responsibilities

Say who does what, and who may grant an exception.
`;

const PROCEDURE = `
# {Title}

## When to use it

Say what sets the procedure off.

## Steps

List what to do, in order.

## Records

Say what is kept as evidence, and where.
`;

const HEADER_ONLY = `
Documents are held to the header above. Their text is free.
`;

const diagram = (version: string) => `<mxfile>
  <diagram id="first" name="Page-1">
    <mxGraphModel>
      <root>
        <object id="0" label="" title="{Title}" owner="{Person or team}" ${VERSION_KEY}="${version}">
          <mxCell />
        </object>
        <mxCell id="1" parent="0" />
      </root>
    </mxGraphModel>
  </diagram>
</mxfile>
`;

/** Templates to start from, by file name. A fresh sample of each passes every check. */
export function startersFor(kind: Task['kind'], version: string): Record<string, string> {
  if (kind === 'docs') return { 'template.md': header(version) + POLICY };
  if (kind === 'headers') return { 'template.md': header(version) + HEADER_ONLY, 'template.drawio': diagram(version) };
  return {
    'policy.md': header(version, 'policy') + POLICY,
    'procedure.md': header(version, 'procedure') + PROCEDURE,
    'diagram.drawio': diagram(version),
  };
}
