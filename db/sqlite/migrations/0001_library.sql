CREATE TABLE `commits` (
	`version_id` text PRIMARY KEY NOT NULL,
	`hash` text NOT NULL,
	`path` text NOT NULL,
	`author` text NOT NULL,
	`email` text NOT NULL,
	`message` text NOT NULL,
	`committed_at` integer NOT NULL,
	`is_uncertain` integer NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `later_extras` (
	`version_id` text PRIMARY KEY NOT NULL,
	`extra` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `library_imports` (
	`id` text PRIMARY KEY NOT NULL,
	`person_id` text NOT NULL,
	`authentication` text NOT NULL,
	`name` text NOT NULL,
	`stage` text NOT NULL,
	`defaults` text NOT NULL,
	`left_out` text NOT NULL,
	`held_until` integer NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL,
	FOREIGN KEY (`person_id`) REFERENCES `people`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `library_items` (
	`id` text PRIMARY KEY NOT NULL,
	`batch_id` text NOT NULL,
	`path` text NOT NULL,
	`translations` text NOT NULL,
	`state` text NOT NULL,
	`revision` integer NOT NULL,
	`attempts` integer NOT NULL,
	`decision` text,
	`policy_id` text,
	`version_id` text,
	`report` text NOT NULL,
	`fingerprint` text,
	`preview` text,
	FOREIGN KEY (`batch_id`) REFERENCES `library_imports`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `library_items_batch` ON `library_items` (`batch_id`);--> statement-breakpoint
CREATE INDEX `library_items_state` ON `library_items` (`state`);--> statement-breakpoint
CREATE TABLE `library_uploads` (
	`batch_id` text NOT NULL,
	`path` text NOT NULL,
	`size` integer NOT NULL,
	`refusal` text,
	`bytes` blob NOT NULL,
	PRIMARY KEY(`batch_id`, `path`),
	FOREIGN KEY (`batch_id`) REFERENCES `library_imports`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `originals` (
	`version_id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`format` text NOT NULL,
	`hash` text NOT NULL,
	`remarks` text NOT NULL,
	`exported_id` text,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`hash`) REFERENCES `files`(`hash`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
ALTER TABLE `policies` ADD `linked_as` text;