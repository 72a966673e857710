import type { Kit } from '../kit.ts';
import { defineAccess } from './access.ts';
import { defineApprovals } from './approvals.ts';
import { defineAudit } from './audit.ts';
import { defineBrand } from './brand.ts';
import { defineBriefs } from './briefs.ts';
import { defineChat } from './chat.ts';
import { defineColumnMappings } from './column-mappings.ts';
import { defineComments } from './comments.ts';
import { defineCommits } from './commits.ts';
import { defineControls } from './controls.ts';
import { defineDelivery } from './delivery.ts';
import { defineDestinations } from './destinations.ts';
import { defineDirectories } from './directories.ts';
import { defineDocumentTypes } from './document-types.ts';
import { defineDraftHistory } from './draft-history.ts';
import { defineFactors } from './factors.ts';
import { defineImports } from './imports.ts';
import { defineLedger } from './ledger.ts';
import { defineLibraryImports } from './library-imports.ts';
import { defineLiveDrafts } from './live-drafts.ts';
import { defineOidc } from './oidc.ts';
import { defineOrigins } from './origins.ts';
import { definePaper } from './paper.ts';
import { definePeople } from './people.ts';
import { definePolicies } from './policies.ts';
import { definePrivacy } from './privacy.ts';
import { defineScim } from './scim.ts';
import { defineTallies } from './tallies.ts';
import { defineTemplates } from './templates.ts';
import { defineWaivers } from './waivers.ts';

export function defineTables(kit: Kit) {
  const people = definePeople(kit);
  const policies = definePolicies(kit, people);
  return {
    ...people,
    ...policies,
    ...defineDocumentTypes(kit),
    ...defineOrigins(kit, policies),
    ...defineCommits(kit, policies),
    ...defineLiveDrafts(kit, people, policies),
    ...defineDraftHistory(kit, people, policies),
    ...defineTemplates(kit, policies),
    ...defineLedger(kit, people, policies),
    ...defineWaivers(kit, people, policies),
    ...definePaper(kit, people),
    ...defineApprovals(kit, people, policies),
    ...defineComments(kit, people, policies),
    ...defineBriefs(kit, people, policies),
    ...defineControls(kit, people, policies),
    ...defineImports(kit, people),
    ...defineLibraryImports(kit, people),
    ...defineAudit(kit),
    ...definePrivacy(kit, people, policies),
    ...defineBrand(kit),
    ...defineDirectories(kit),
    ...defineOidc(kit, people),
    ...defineColumnMappings(kit),
    ...defineTallies(kit),
    ...defineScim(kit),
    ...defineAccess(kit, people),
    ...defineFactors(kit, people),
    ...defineDelivery(kit, people),
    ...defineDestinations(kit),
    ...defineChat(kit, people, policies),
  };
}

export type Tables = ReturnType<typeof defineTables>;
export type Row<Name extends keyof Tables> = Tables[Name]['$inferSelect'];
export type NewRow<Name extends keyof Tables> = Tables[Name]['$inferInsert'];
