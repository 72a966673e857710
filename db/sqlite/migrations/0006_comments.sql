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
CREATE INDEX `comments_thread` ON `comments` (`thread_id`);