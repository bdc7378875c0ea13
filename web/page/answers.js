// The reader's predictions and measurements, which outlive a reload where the browser allows that.

const STORAGE_KEY = "gasket-lab-answers-1";

/**
 * @typedef {object} Answer
 * @property {string} title
 * @property {string} renderer
 * @property {string} [mode] The predicted winner.
 * @property {string} [cause]
 * @property {import("./types.js").RaceResult} [result] It is missing until the measurement has ended.
 */

/** @type {Map<string, Answer>} */
const answers = loadAnswers();
/** It gets a "change" event whenever the answers change, and before that a "forget" event if all are dropped. */
export const answerEvents = new EventTarget();

function loadAnswers() {
  try {
    const stored = Object.entries(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}"));
    return new Map(stored.map(([id, answer]) => /** @type {const} */ ([id, upgraded(answer)])).filter(([, answer]) => isAnswer(answer)));
  } catch {
    // Storage is turned off, or something else has written there.
    return new Map();
  }
}

/**
 * Format 5 has a result's numbers in `rows`, with one object for each mode, and has no chart.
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
  return { ...answer, result: { subject, sentences, table: rows.length > 0 ? table : [], chart: null } };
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
    // The answers then last until the page is closed.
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
 * @param {Answer} answer
 */
export function keepAnswer(id, answer) {
  answers.set(id, answer);
  storeAnswers();
}

export function forgetAnswers() {
  answers.clear();
  answerEvents.dispatchEvent(new Event("forget"));
  storeAnswers();
}
