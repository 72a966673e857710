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
