// The flags of a unit's place. With the depth and the text, they decide how it parses.

export const IN_SIGNATURE = 1;
export const BEFORE_END = 2;
export const EXPRESSION_ALLOWED = 4;
export const IS_BINDING = 8;

/** The number of places. */
export const PLACES = 16;
