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
ALTER TABLE "live_drafts" ADD CONSTRAINT "live_drafts_policy_id_policies_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."policies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_states" ADD CONSTRAINT "live_states_policy_id_live_drafts_policy_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."live_drafts"("policy_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_updates" ADD CONSTRAINT "live_updates_policy_id_live_drafts_policy_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."live_drafts"("policy_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "live_updates" ADD CONSTRAINT "live_updates_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;