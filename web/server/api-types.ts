// All that browser code may import from the server. Nothing here exists at run time.

export type { WithActions } from '../../core/access/actions.ts';
export type { CreatedToken } from '../../core/access/api-tokens.ts';
export type { ConsoleAction, ConsoleFrame } from '../../core/access/describe-console.ts';
export type { Self } from '../../core/access/describe-self.ts';
export type { HeldRole } from '../../core/access/list-roles.ts';
export type { ListedToken, TokenList } from '../../core/access/list-tokens.ts';
export type { SignIn, SignInList } from '../../core/access/manage-sign-ins.ts';
export type { Receipt } from '../../core/acknowledgements/receipt.ts';
export type { Subscription } from '../../core/announcements/subscriptions.ts';
export type { ApprovalRoute, StepForm } from '../../core/approvals/approval-routes.ts';
export type { Approver, StepStanding, Workflow, WorkflowAction } from '../../core/approvals/read-workflow.ts';
export type { Brand } from '../../core/brand/brand.ts';
export type { ChatChannel } from '../../core/chat/channels.ts';
export type { LinkedAccount } from '../../core/chat/link-account.ts';
export type { CheckpointComparison } from '../../core/checkpoints/compare-checkpoints.ts';
export type { LogOverview, ShownDestination } from '../../core/checkpoints/describe-log.ts';
export type { Coverage } from '../../core/controls/crosswalk.ts';
export type { ControlImportReport } from '../../core/controls/import-controls.ts';
export type { ControlList, MappedPolicyList, ShownControl, ShownPolicy } from '../../core/controls/list-coverage.ts';
export type { FrameworkList, FrameworkSummary } from '../../core/controls/list-frameworks.ts';
export type { ControlDetail } from '../../core/controls/read-control.ts';
export type { PolicyControls, ShownMapping } from '../../core/controls/read-policy-controls.ts';
export type { ShownEvidence } from '../../core/controls/show-evidence.ts';
export type { Delivery } from '../../core/delivery/deliveries.ts';
export type { ChannelSetUp } from '../../core/delivery/describe-channels.ts';
export type { Outcome } from '../../core/delivery/outcomes.ts';
export type { PushMessage } from '../../core/delivery/push/push-courier.ts';
export type { Directories } from '../../core/directories/read-directories.ts';
export type { CategoryCode } from '../../core/document-types/code-settings.ts';
export type { FieldForm } from '../../core/document-types/field-definitions.ts';
export type { DocumentType } from '../../core/document-types/list-document-types.ts';
export type { TypeSettings } from '../../core/document-types/read-type-settings.ts';
export type { DocumentTypeForm, SavedDocumentType } from '../../core/document-types/save-document-type.ts';
export type { DocumentAttributes, DocumentElement, DocumentNode } from '../../core/documents/document-tree.ts';
export type { OwnFactors, ShownPasskey } from '../../core/factors/describe-factors.ts';
export type { PersonFactors } from '../../core/factors/reset-factors.ts';
export type { TotpOffer } from '../../core/factors/totp.ts';
export type { CreationOptions, RequestOptions } from '../../core/factors/webauthn.ts';
export type { Family } from '../../core/families/list-families.ts';
export type { Field } from '../../core/fields/read-fields.ts';
export type { Question } from '../../core/files/faults.ts';
export type { TableInspection } from '../../core/files/inspect-table.ts';
export type { GoogleSync } from '../../core/google/manage-sync.ts';
export type { EventKind } from '../../core/history/audit-filter.ts';
export type { CountedSlice } from '../../core/history/count-at.ts';
export type { ListedPastPolicy, PastLibrary } from '../../core/history/library-at.ts';
export type { TimelineEntry } from '../../core/history/person-timeline.ts';
export type { PolicyAt } from '../../core/history/policy-at.ts';
export type { EventDetail } from '../../core/history/read-event.ts';
export type { Words } from '../../core/history/sentence.ts';
export type { PastStanding } from '../../core/history/standings-at.ts';
export type { ToldEvent } from '../../core/history/tell-events.ts';
export type { Checklist } from '../../core/home/checklist.ts';
export type { HomeItem, HomeListName } from '../../core/home/lists.ts';
export type { Home } from '../../core/home/read-home.ts';
export type { ReceivedHrEvent } from '../../core/hr-webhook/read-hr-webhook.ts';
export type {
  ImportChoices,
  ImportKind,
  ImportProblem,
  ImportSummary,
  SomeFindings,
} from '../../core/imports/import-details.ts';
export type { ImportView, ShownImport } from '../../core/imports/read-import.ts';
export type { Catalogue, Locale } from '../../core/languages/translate.ts';
export type { LetterSheet } from '../../core/letters/letter-sheet.ts';
export type { LetterRecipient } from '../../core/letters/list-letter-recipients.ts';
export type { BatchList, BatchSummary, ShownBatch } from '../../core/library-imports/read-batches.ts';
export type { ItemDetail } from '../../core/library-imports/read-item.ts';
export type { ShownItem, ShownMatch } from '../../core/library-imports/show-items.ts';
export type { LinkTarget } from '../../core/links/link-targets.ts';
export type { ObligationStatus } from '../../core/obligations/ledger.ts';
export type { OwnObligation } from '../../core/obligations/own-obligation.ts';
export type { AudienceMember, AudienceTally, PreviewGroup } from '../../core/obligations/preview-audience.ts';
export type { ObligationDetail } from '../../core/obligations/read-own-obligation.ts';
export type { Snapshot } from '../../core/obligations/snapshot.ts';
export type { Application } from '../../core/obligations/what-applies.ts';
export type { LinkedAccounts, ProviderLink } from '../../core/oidc/linked-accounts.ts';
export type { OfferedProvider } from '../../core/oidc/providers.ts';
export type { ProviderForm } from '../../core/oidc/save-provider.ts';
export type { ShownProvider, SignInSettings } from '../../core/oidc/sign-in-settings.ts';
export type { PackPreview } from '../../core/pack/preview-pack.ts';
export type { Page } from '../../core/paging.ts';
export type { PaperForm } from '../../core/paper/paper-form.ts';
export type { PaperOptions, PaperStanding } from '../../core/paper/paper-options.ts';
export type { Colleague } from '../../core/people/find-colleagues.ts';
export type { LinkTerms } from '../../core/people/guardian-links.ts';
export type { ListedPerson } from '../../core/people/list-people.ts';
export type { PersonRecord } from '../../core/people/list-records.ts';
export type { MembershipForm, PersonForm } from '../../core/people/person-form.ts';
export type { NamedPerson } from '../../core/people/person-names.ts';
export type { PersonDetail, Relative } from '../../core/people/read-person.ts';
export type { ShownMembership } from '../../core/people/show-membership.ts';
export type { DraftForm, TextForm, TranslationForm } from '../../core/policies/draft-form.ts';
export type { FileNotes } from '../../core/policies/file-notes.ts';
export type { InheritedPolicy } from '../../core/policies/inherited-policies.ts';
export type { VersionStatus, VersionSummary } from '../../core/policies/list-versions.ts';
export type { Original } from '../../core/policies/originals.ts';
export type { LibraryEntry } from '../../core/policies/own-library.ts';
export type { Comparison, TextAddress } from '../../core/policies/own-texts.ts';
export type { StoredFile } from '../../core/policies/policy-files.ts';
export type { HistoryEntry } from '../../core/policies/policy-history.ts';
export type { AskingSettings } from '../../core/policies/policy-settings.ts';
export type { PolicyText } from '../../core/policies/policy-text.ts';
export type { PublicationOptions, PublicationPlan } from '../../core/policies/publication-plan.ts';
export type { DetailField, Keeper, PolicyDetails } from '../../core/policies/read-details.ts';
export type { VersionComparison, VersionDetail } from '../../core/policies/read-version.ts';
export type { SavedDraft } from '../../core/policies/save-draft.ts';
export type { RetentionPreview } from '../../core/privacy/apply-retention.ts';
export type { Erasure } from '../../core/privacy/erase-person.ts';
export type { LegalHold } from '../../core/privacy/legal-holds.ts';
export type { ErasurePreview } from '../../core/privacy/preview-erasure.ts';
export type { RetentionPeriod } from '../../core/privacy/retention-periods.ts';
export type { ReminderSettings } from '../../core/reminders/configure-reminders.ts';
export type { Breakdown, Share } from '../../core/reports/break-down.ts';
export type { Completion } from '../../core/reports/completion.ts';
export type { ExportName } from '../../core/reports/export-rows.ts';
export type { SubjectStanding } from '../../core/reports/list-standings.ts';
export type { NudgeOutcome } from '../../core/reports/nudge-selection.ts';
export type {
  ListedPolicy,
  PolicyAction,
  PolicyList,
  PolicyOverview,
} from '../../core/reports/policy-overview.ts';
export type { SignerStanding } from '../../core/reports/policy-signers.ts';
export type { Report, TimelinePoint } from '../../core/reports/read-report.ts';
export type { ReportFilter, StatusFilter } from '../../core/reports/selection.ts';
export type { Review } from '../../core/reviews/read-review.ts';
export type { ListedUnit } from '../../core/scope/list-units.ts';
export type { Highlighted } from '../../core/search/highlight.ts';
export type { Audience, Cause, Caution, CustomField, Decision, FieldType, FieldValue } from '../../core/vocabulary.ts';
export type { WaiverEntry } from '../../core/waivers/list-waivers.ts';
export type { EndpointList, ShownEndpoint } from '../../core/webhooks/list-endpoints.ts';
export type { WebhookDelivery } from '../../core/webhooks/webhook-deliveries.ts';
export type { UploadedRevision } from '../../core/word-export/upload-revision.ts';
