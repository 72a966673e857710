CREATE TABLE "commits" (
	"version_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"hash" text COLLATE "C" NOT NULL,
	"path" text COLLATE "C" NOT NULL,
	"author" text COLLATE "C" NOT NULL,
	"email" text COLLATE "C" NOT NULL,
	"message" text COLLATE "C" NOT NULL,
	"committed_at" bigint NOT NULL,
	"is_uncertain" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "later_extras" (
	"version_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"extra" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "library_imports" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"person_id" text COLLATE "C" NOT NULL,
	"authentication" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"stage" text COLLATE "C" NOT NULL,
	"defaults" text NOT NULL,
	"left_out" text NOT NULL,
	"held_until" bigint NOT NULL,
	"created_at" bigint NOT NULL,
	"expires_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "library_items" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"batch_id" text COLLATE "C" NOT NULL,
	"path" text COLLATE "C" NOT NULL,
	"translations" text NOT NULL,
	"state" text COLLATE "C" NOT NULL,
	"revision" integer NOT NULL,
	"attempts" integer NOT NULL,
	"decision" text,
	"policy_id" text COLLATE "C",
	"version_id" text COLLATE "C",
	"report" text NOT NULL,
	"fingerprint" text,
	"preview" text COLLATE "C"
);
--> statement-breakpoint
CREATE TABLE "library_uploads" (
	"batch_id" text COLLATE "C" NOT NULL,
	"path" text COLLATE "C" NOT NULL,
	"size" integer NOT NULL,
	"refusal" text COLLATE "C",
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "library_uploads_batch_id_path_pk" PRIMARY KEY("batch_id","path")
);
--> statement-breakpoint
CREATE TABLE "originals" (
	"version_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"format" text COLLATE "C" NOT NULL,
	"hash" text COLLATE "C" NOT NULL,
	"remarks" text NOT NULL,
	"exported_id" text COLLATE "C"
);
--> statement-breakpoint
ALTER TABLE "policies" ADD COLUMN "linked_as" text;--> statement-breakpoint
ALTER TABLE "commits" ADD CONSTRAINT "commits_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "later_extras" ADD CONSTRAINT "later_extras_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "library_imports" ADD CONSTRAINT "library_imports_person_id_people_id_fk" FOREIGN KEY ("person_id") REFERENCES "public"."people"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "library_items" ADD CONSTRAINT "library_items_batch_id_library_imports_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."library_imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "library_uploads" ADD CONSTRAINT "library_uploads_batch_id_library_imports_id_fk" FOREIGN KEY ("batch_id") REFERENCES "public"."library_imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "originals" ADD CONSTRAINT "originals_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "originals" ADD CONSTRAINT "originals_hash_files_hash_fk" FOREIGN KEY ("hash") REFERENCES "public"."files"("hash") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "library_items_batch" ON "library_items" USING btree ("batch_id");--> statement-breakpoint
CREATE INDEX "library_items_state" ON "library_items" USING btree ("state");