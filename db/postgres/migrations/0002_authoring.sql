CREATE TABLE "category_codes" (
	"category" text COLLATE "C" PRIMARY KEY NOT NULL,
	"code" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "code_series" (
	"series" text COLLATE "C" PRIMARY KEY NOT NULL,
	"last" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "code_settings" (
	"id" integer PRIMARY KEY NOT NULL,
	"pattern" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "comment_details" (
	"comment_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"salt" text COLLATE "C" NOT NULL,
	"author_name" text COLLATE "C",
	"text" text COLLATE "C",
	"mentions" text,
	"passage" text
);
--> statement-breakpoint
CREATE TABLE "comment_places" (
	"comment_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"anchor" text NOT NULL,
	"is_deleted" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "comments" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"policy_id" text COLLATE "C" NOT NULL,
	"thread_id" text COLLATE "C" NOT NULL,
	"position" integer NOT NULL,
	"version_id" text COLLATE "C" NOT NULL,
	"kind" text COLLATE "C" NOT NULL,
	"language" text COLLATE "C",
	"person_id" text COLLATE "C",
	"channel" text COLLATE "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"commitment" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "document_types" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"abbreviation" text COLLATE "C" NOT NULL,
	"code_pattern" text COLLATE "C",
	"fields" text NOT NULL,
	"required_fields" text NOT NULL,
	"revision" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "draft_edits" (
	"version_id" text COLLATE "C" NOT NULL,
	"person_id" text COLLATE "C" NOT NULL,
	"passages" text NOT NULL,
	"fields" text NOT NULL,
	CONSTRAINT "draft_edits_version_id_person_id_pk" PRIMARY KEY("version_id","person_id")
);
--> statement-breakpoint
CREATE TABLE "live_drafts" (
	"policy_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"version_id" text COLLATE "C" NOT NULL,
	"is_published" boolean NOT NULL,
	"revision" integer NOT NULL,
	"state_revision" integer NOT NULL,
	"saves" integer NOT NULL,
	"size" integer NOT NULL,
	"fault" text COLLATE "C",
	"fault_revision" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "live_states" (
	"policy_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"state" "bytea" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "live_updates" (
	"policy_id" text COLLATE "C" NOT NULL,
	"revision" integer NOT NULL,
	"person_id" text COLLATE "C" NOT NULL,
	"authentication" text COLLATE "C" NOT NULL,
	"created_at" bigint NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "live_updates_policy_id_revision_pk" PRIMARY KEY("policy_id","revision")
);
--> statement-breakpoint
CREATE TABLE "policy_templates" (
	"policy_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"template_id" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "restorations" (
	"version_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"source_id" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "template_requirements" (
	"type" text COLLATE "C" PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "template_versions" (
	"template_id" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL,
	"required_sections" text NOT NULL,
	"required_fields" text NOT NULL,
	"note" text COLLATE "C" NOT NULL,
	"author_id" text COLLATE "C",
	"created_at" bigint,
	"markdown" text COLLATE "C" NOT NULL,
	CONSTRAINT "template_versions_template_id_number_pk" PRIMARY KEY("template_id","number")
);
--> statement-breakpoint
CREATE TABLE "templates" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"type" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"description" text COLLATE "C" NOT NULL,
	"language" text COLLATE "C" NOT NULL,
	"kind" text COLLATE "C" NOT NULL,
	"retired_at" bigint
);
--> statement-breakpoint
ALTER TABLE "policies" ADD COLUMN "protocol_code" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "version_texts" ADD COLUMN "source" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "fields" text;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "placed_values" text;--> statement-breakpoint
ALTER TABLE "comment_details" ADD CONSTRAINT "comment_details_comment_id_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."comments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comment_places" ADD CONSTRAINT "comment_places_comment_id_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."comments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_policy_id_policies_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."policies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "draft_edits" ADD CONSTRAINT "draft_edits_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "draft_edits" ADD CONSTRAINT "draft_edits_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_drafts" ADD CONSTRAINT "live_drafts_policy_id_policies_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."policies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_states" ADD CONSTRAINT "live_states_policy_id_live_drafts_policy_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."live_drafts"("policy_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_updates" ADD CONSTRAINT "live_updates_policy_id_live_drafts_policy_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."live_drafts"("policy_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_updates" ADD CONSTRAINT "live_updates_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "policy_templates" ADD CONSTRAINT "policy_templates_policy_id_policies_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."policies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "policy_templates" ADD CONSTRAINT "policy_templates_template_id_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "public"."templates"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "restorations" ADD CONSTRAINT "restorations_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "restorations" ADD CONSTRAINT "restorations_source_id_versions_id_fk" FOREIGN KEY ("source_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "template_versions" ADD CONSTRAINT "template_versions_template_id_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "public"."templates"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "comments_policy" ON "comments" USING btree ("policy_id");--> statement-breakpoint
CREATE INDEX "comments_thread" ON "comments" USING btree ("thread_id");--> statement-breakpoint
CREATE INDEX "draft_edits_person" ON "draft_edits" USING btree ("person_id");--> statement-breakpoint
CREATE UNIQUE INDEX "policies_code" ON "policies" USING btree ("protocol_code");