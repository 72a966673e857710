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
CREATE TABLE `comment_details` (
	`comment_id` text PRIMARY KEY NOT NULL,
	`salt` text NOT NULL,
	`author_name` text,
	`text` text,
	`mentions` text,
	`passage` text,
	FOREIGN KEY (`comment_id`) REFERENCES `comments`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `comment_places` (
	`comment_id` text PRIMARY KEY NOT NULL,
	`anchor` text NOT NULL,
	`is_deleted` integer NOT NULL,
	FOREIGN KEY (`comment_id`) REFERENCES `comments`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `comments` (
	`id` text PRIMARY KEY NOT NULL,
	`policy_id` text NOT NULL,
	`thread_id` text NOT NULL,
	`position` integer NOT NULL,
	`version_id` text NOT NULL,
	`kind` text NOT NULL,
	`language` text,
	`person_id` text,
	`channel` text NOT NULL,
	`created_at` integer NOT NULL,
	`commitment` text NOT NULL,
	FOREIGN KEY (`policy_id`) REFERENCES `policies`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`person_id`) REFERENCES `people`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `comments_policy` ON `comments` (`policy_id`);--> statement-breakpoint
CREATE INDEX `comments_thread` ON `comments` (`thread_id`);--> statement-breakpoint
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
CREATE TABLE `draft_edits` (
	`version_id` text NOT NULL,
	`person_id` text NOT NULL,
	`passages` text NOT NULL,
	`fields` text NOT NULL,
	PRIMARY KEY(`version_id`, `person_id`),
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`person_id`) REFERENCES `people`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `draft_edits_person` ON `draft_edits` (`person_id`);--> statement-breakpoint
CREATE TABLE `live_drafts` (
	`policy_id` text PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`version_id` text NOT NULL,
	`is_published` integer NOT NULL,
	`revision` integer NOT NULL,
	`state_revision` integer NOT NULL,
	`saves` integer NOT NULL,
	`size` integer NOT NULL,
	`fault` text,
	`fault_revision` integer NOT NULL,
	FOREIGN KEY (`policy_id`) REFERENCES `policies`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `live_states` (
	`policy_id` text PRIMARY KEY NOT NULL,
	`state` blob NOT NULL,
	FOREIGN KEY (`policy_id`) REFERENCES `live_drafts`(`policy_id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `live_updates` (
	`policy_id` text NOT NULL,
	`revision` integer NOT NULL,
	`person_id` text NOT NULL,
	`authentication` text NOT NULL,
	`created_at` integer NOT NULL,
	`bytes` blob NOT NULL,
	PRIMARY KEY(`policy_id`, `revision`),
	FOREIGN KEY (`policy_id`) REFERENCES `live_drafts`(`policy_id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`person_id`) REFERENCES `people`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `policy_templates` (
	`policy_id` text PRIMARY KEY NOT NULL,
	`template_id` text NOT NULL,
	`number` integer NOT NULL,
	FOREIGN KEY (`policy_id`) REFERENCES `policies`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`template_id`) REFERENCES `templates`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `restorations` (
	`version_id` text PRIMARY KEY NOT NULL,
	`source_id` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`source_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `template_requirements` (
	`type` text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE `template_versions` (
	`template_id` text NOT NULL,
	`number` integer NOT NULL,
	`required_sections` text NOT NULL,
	`required_fields` text NOT NULL,
	`note` text NOT NULL,
	`author_id` text,
	`created_at` integer,
	`markdown` text NOT NULL,
	PRIMARY KEY(`template_id`, `number`),
	FOREIGN KEY (`template_id`) REFERENCES `templates`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `templates` (
	`id` text PRIMARY KEY NOT NULL,
	`type` text NOT NULL,
	`name` text NOT NULL,
	`description` text NOT NULL,
	`language` text NOT NULL,
	`kind` text NOT NULL,
	`retired_at` integer
);
--> statement-breakpoint
ALTER TABLE `policies` ADD `protocol_code` text;--> statement-breakpoint
CREATE UNIQUE INDEX `policies_code` ON `policies` (`protocol_code`);--> statement-breakpoint
ALTER TABLE `version_texts` ADD `source` text;--> statement-breakpoint
ALTER TABLE `versions` ADD `fields` text;--> statement-breakpoint
ALTER TABLE `versions` ADD `placed_values` text;