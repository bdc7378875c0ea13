// The shapes of the JSON that the library returns. See src/page/ for their meaning.

/** @typedef {[number, number]} Position */

/**
 * @typedef {object} Marks
 * @property {Position[]} polygon
 * @property {Position[]} dragged
 * @property {?Position} from
 * @property {?Position} corner
 * @property {?Position} point
 * @property {?number} number
 */

/** @typedef {{text: string, isTitle: boolean, isIndented: boolean, isLit: boolean, count: string}} ListingRow */

/**
 * @typedef {object} Card
 * @property {string} mode
 * @property {string} label
 * @property {string} color
 * @property {ListingRow[]} rows
 * @property {{name: string, points: number[]}[]} places
 * @property {string} note
 * @property {?string} problem
 * @property {Marks} marks
 */

/**
 * @typedef {object} Facts
 * @property {string} renderer
 * @property {boolean} isSoftware
 * @property {string} memoryLimit
 * @property {string} firstShader
 * @property {string[]} problems
 * @property {string[]} causes
 */

/** @typedef {{at: number, label: string}} Tick */

/**
 * @typedef {object} Chart
 * @property {{label: string, color: string, isDashed: boolean, path: Position[], dots: Position[]}[]} lines
 * @property {Tick[]} xTicks
 * @property {Tick[]} yTicks
 * @property {string} xTitle
 * @property {Tick} limit
 * @property {?number} size
 * @property {Position[]} crossings
 */

/** @typedef {{subject: string, conditions: string, table: string[][], chart: ?Chart, sentences: string[]}} RaceResult */

/** @typedef {{tasksDone: number, task: ?{title: string, text: string, hint: string}, message: string, isError: boolean}} Progress */

export {};
