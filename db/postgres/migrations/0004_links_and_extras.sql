CREATE TABLE "later_extras" (
	"version_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"extra" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "policies" ADD COLUMN "linked_as" text;--> statement-breakpoint
ALTER TABLE "later_extras" ADD CONSTRAINT "later_extras_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;