CREATE TABLE `category_codes` (
	`category` text PRIMARY KEY NOT NULL,
	`code` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `code_series` (
	`series` text PRIMARY KEY NOT NULL,
	`last` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `code_settings` (
	`id` integer PRIMARY KEY NOT NULL,
	`pattern` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `document_types` (
	`key` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`abbreviation` text NOT NULL,
	`code_pattern` text,
	`fields` text NOT NULL,
	`required_fields` text NOT NULL,
	`revision` integer NOT NULL
);
--> statement-breakpoint
ALTER TABLE `policies` ADD `protocol_code` text;--> statement-breakpoint
CREATE UNIQUE INDEX `policies_code` ON `policies` (`protocol_code`);--> statement-breakpoint
ALTER TABLE `version_texts` ADD `source` text;--> statement-breakpoint
ALTER TABLE `versions` ADD `fields` text;--> statement-breakpoint
ALTER TABLE `versions` ADD `placed_values` text;