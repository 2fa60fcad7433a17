/** The longest text that is parsed, in UTF-16 code units. */
export const MAX_SOURCE_LENGTH = 16_000_000;

/** How deeply expressions, patterns, types and modules may nest. Each link of a chain of operators is a level. */
export const MAX_NESTING = 2_000;

export const TOO_LONG = "This file has more than 16,000,000 characters, which is more than Venn checks.";
export const TOO_DEEP = "This is nested more than 2,000 levels deep, so Venn does not check the file.";
export const OUT_OF_STACK = "This is nested too deeply for the available stack, so Venn does not check the file.";

export class NestingLimitExceeded extends Error {}
