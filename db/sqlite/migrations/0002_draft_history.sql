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
CREATE TABLE `restorations` (
	`version_id` text PRIMARY KEY NOT NULL,
	`source_id` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`source_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
