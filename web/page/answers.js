// The reader's predictions, measurements and shader, which outlive a reload where the browser allows that.
//
// Several tabs may share them. So each change starts from what is stored, and changes one answer.

const STORAGE_KEY = "gasket-lab-answers-1";

/**
 * @typedef {object} Answer
 * @property {string} title
 * @property {string} [renderer] The one that the result was measured with.
 * @property {string} [mode] The predicted winner. It never changes.
 * @property {string} [cause]
 * @property {import("./types.js").RaceResult} [result] The last measurement that ended.
 * @property {number} [measurements] How many have ended.
 * @property {string} [shader]
 * @property {number} [tasksDone]
 */

/** It gets a "change" event whenever the answers change, and before that a "forget" event if all are dropped. */
export const answerEvents = new EventTarget();
/** While this is false, the answers last only until the page is closed. */
export let canStore = true;
/** @type {Map<string, Answer>} */
let answers = new Map();
loadAnswers();

addEventListener("storage", (event) => {
  if (event.key === STORAGE_KEY || event.key === null) {
    loadAnswers();
    announceAnswers();
  }
});

function loadAnswers() {
  try {
    if (canStore) {
      answers = parsedAnswers(localStorage.getItem(STORAGE_KEY) ?? "{}");
    }
  } catch {
    canStore = false;
  }
}

/** @param {string} json */
function parsedAnswers(json) {
  try {
    const stored = Object.entries(JSON.parse(json));
    return new Map(stored.map(([id, answer]) => /** @type {const} */ ([id, upgraded(answer)])).filter(([, answer]) => isAnswer(answer)));
  } catch {
    // Something else has written there.
    return new Map();
  }
}

/**
 * Format 5 has a result's numbers in `rows`, with one object for each mode, and has no chart and no conditions.
 * @param {any} answer
 * @returns {Answer}
 */
function upgraded(answer) {
  const rows = answer?.result?.rows;
  if (!Array.isArray(rows) || !rows.every(Boolean)) {
    return answer;
  }
  const names = { label: "", time: "time", generated: "generated", plotted: "plotted", uploadedBytes: "bytes uploaded", keptBytes: "bytes kept" };
  const table = Object.entries(names).map(([field, name]) => [name, ...rows.map((row) => row[field])]);
  const { subject, sentences } = answer.result;
  const conditions = "seed and zoom not recorded";
  return { ...answer, result: { subject, conditions, sentences, table: rows.length > 0 ? table : [], chart: null } };
}

/** @param {Partial<Answer> | null} answer */
function isAnswer(answer) {
  const result = answer?.result;
  const isResult = Array.isArray(result?.sentences) && Array.isArray(result?.table) && result.table.every(Array.isArray);
  return typeof answer?.title === "string" && (result === undefined || isResult);
}

function storeAnswers() {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(answers)));
  } catch {
    canStore = false;
  }
  announceAnswers();
}

function announceAnswers() {
  if (answers.size === 0) {
    answerEvents.dispatchEvent(new Event("forget"));
  }
  answerEvents.dispatchEvent(new Event("change"));
}

/** @param {string} id */
export function answerTo(id) {
  return answers.get(id);
}

export function allAnswers() {
  return [...answers.values()];
}

/**
 * @param {string} id
 * @param {(old: Answer | undefined) => Answer} change
 */
export function changeAnswer(id, change) {
  loadAnswers();
  const answer = change(answers.get(id));
  answers.set(id, answer);
  storeAnswers();
  return answer;
}

export function forgetAnswers() {
  answers.clear();
  storeAnswers();
}
