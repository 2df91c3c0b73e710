// What keeps a runaway program, a large file or a crafted link from freezing the page.

/** Output is shown in full up to the first of these. After that only its end is kept. */
export const OUTPUT_EVENTS = 10_000;
export const OUTPUT_CHARACTERS = 500_000;
/** Pictures are counted apart, since one may be longer than all the text. */
export const PICTURE_COUNT = 200;
export const PICTURE_CHARACTERS = 20_000_000;
export const TAIL_LINES = 40;
export const TAIL_CHARACTERS = 8_000;

/** The LaTeX that is typeset, for one value and for one run. */
export const FORMULA_CHARACTERS = 8_000;
export const TYPESET_CHARACTERS = 60_000;

export const FILE_COUNT = 200;
export const FILE_BYTES = 32_000_000;
export const FILES_FULL = `the page holds at most ${FILE_COUNT} files, of ${FILE_BYTES / 1e6} MB in all`;

/** A program in a link, or opened from a file. */
export const PROGRAM_BYTES = 500_000;
