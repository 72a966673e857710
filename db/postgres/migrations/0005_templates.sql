CREATE TABLE "policy_templates" (
	"policy_id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"template_id" text COLLATE "C" NOT NULL,
	"number" integer NOT NULL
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
ALTER TABLE "policy_templates" ADD CONSTRAINT "policy_templates_policy_id_policies_id_fk" FOREIGN KEY ("policy_id") REFERENCES "public"."policies"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "policy_templates" ADD CONSTRAINT "policy_templates_template_id_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "public"."templates"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "template_versions" ADD CONSTRAINT "template_versions_template_id_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "public"."templates"("id") ON DELETE no action ON UPDATE no action;