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
