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
ALTER TABLE "policies" ADD COLUMN "protocol_code" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "version_texts" ADD COLUMN "source" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "fields" text;--> statement-breakpoint
ALTER TABLE "versions" ADD COLUMN "placed_values" text;--> statement-breakpoint
CREATE UNIQUE INDEX "policies_code" ON "policies" USING btree ("protocol_code");