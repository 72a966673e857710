CREATE TABLE `later_extras` (
	`version_id` text PRIMARY KEY NOT NULL,
	`extra` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
ALTER TABLE `policies` ADD `linked_as` text;