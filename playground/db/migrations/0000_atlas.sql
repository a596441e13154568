CREATE TABLE `accounts` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`roles` text NOT NULL,
	`passwordHash` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `appearances` (
	`filmId` integer NOT NULL,
	`personId` integer NOT NULL,
	PRIMARY KEY(`filmId`, `personId`),
	FOREIGN KEY (`filmId`) REFERENCES `films`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`personId`) REFERENCES `people`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `covers` (
	`voyageId` text PRIMARY KEY NOT NULL,
	`type` text NOT NULL,
	`bytes` blob NOT NULL,
	FOREIGN KEY (`voyageId`) REFERENCES `voyages`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `crew` (
	`voyageId` text NOT NULL,
	`accountId` text NOT NULL,
	PRIMARY KEY(`voyageId`, `accountId`),
	FOREIGN KEY (`voyageId`) REFERENCES `voyages`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`accountId`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `films` (
	`id` integer PRIMARY KEY NOT NULL,
	`title` text NOT NULL,
	`year` integer NOT NULL,
	`about` text NOT NULL,
	`settingId` text NOT NULL,
	FOREIGN KEY (`settingId`) REFERENCES `planets`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `people` (
	`id` integer PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`job` text NOT NULL,
	`about` text NOT NULL,
	`homeworldId` text,
	FOREIGN KEY (`homeworldId`) REFERENCES `planets`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `planets` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`climate` text NOT NULL,
	`hues` text NOT NULL,
	`ringed` integer DEFAULT false NOT NULL,
	`distance` integer NOT NULL,
	`radiusKm` integer NOT NULL,
	`dayHours` integer NOT NULL,
	`gravity` real NOT NULL,
	`tagline` text NOT NULL,
	`about` text NOT NULL,
	`moons` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `ports` (
	`name` text PRIMARY KEY NOT NULL,
	`planetId` text NOT NULL,
	FOREIGN KEY (`planetId`) REFERENCES `planets`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `ships` (
	`id` integer PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`model` text NOT NULL,
	`ownerId` text NOT NULL,
	FOREIGN KEY (`ownerId`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `signals` (
	`id` integer PRIMARY KEY NOT NULL,
	`text` text NOT NULL,
	`fromId` text NOT NULL,
	FOREIGN KEY (`fromId`) REFERENCES `planets`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `stops` (
	`voyageId` text NOT NULL,
	`portName` text NOT NULL,
	PRIMARY KEY(`voyageId`, `portName`),
	FOREIGN KEY (`voyageId`) REFERENCES `voyages`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`portName`) REFERENCES `ports`(`name`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `votes` (
	`voyageId` text NOT NULL,
	`portName` text NOT NULL,
	`accountId` text NOT NULL,
	PRIMARY KEY(`voyageId`, `portName`, `accountId`),
	FOREIGN KEY (`voyageId`,`portName`) REFERENCES `stops`(`voyageId`,`portName`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`voyageId`,`accountId`) REFERENCES `crew`(`voyageId`,`accountId`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `voyages` (
	`id` text PRIMARY KEY NOT NULL,
	`title` text NOT NULL,
	`about` text NOT NULL,
	`leaves` integer NOT NULL,
	`captainId` text NOT NULL,
	`coverVersion` text,
	FOREIGN KEY (`captainId`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
