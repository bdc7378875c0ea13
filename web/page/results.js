// The reader's answers as text, to copy or to download.

import { allAnswers, answerEvents, forgetAnswers } from "./answers.js";
import { find, onClick, setText } from "./dom.js";

/** @param {import("./types.js").Facts} facts */
export function startResults(facts) {
  const section = find(document, "#results", HTMLElement);
  const box = find(section, "textarea", HTMLTextAreaElement);
  const status = find(section, "#results-status", HTMLElement);

  function show() {
    const heading = `Gasket Lab: three ways to draw\nrenderer: ${facts.renderer}\nbrowser: ${navigator.userAgent}\nseed: ${facts.seed}`;
    const parts = allAnswers().map((answer) => answerAsText(answer, facts));
    box.value = [heading, ...(parts.length > 0 ? parts : ["Nothing has been measured yet."])].join("\n\n") + "\n";
  }
  answerEvents.addEventListener("change", show);
  show();

  onClick(section, "#results-copy", async () => {
    try {
      await navigator.clipboard.writeText(box.value);
      setText(status, "Copied.");
    } catch {
      box.select();
      setText(status, "The browser does not let the page copy. The text is selected, so copy it yourself.");
    }
  });
  onClick(section, "#results-download", () => {
    const link = document.createElement("a");
    link.href = `data:text/plain;charset=utf-8,${encodeURIComponent(box.value)}`;
    link.download = "gasket-lab-results.txt";
    link.click();
  });
  onClick(section, "#results-forget", () => {
    if (confirm("Forget all your predictions and measurements?")) {
      forgetAnswers();
    }
  });
}

/**
 * @param {import("./answers.js").Answer} answer
 * @param {import("./types.js").Facts} facts
 */
function answerAsText({ title, renderer, mode, cause, result }, facts) {
  const lines = [title];
  if (renderer !== facts.renderer) {
    lines.push(`measured with another renderer: ${renderer}`);
  }
  if (!result) {
    lines.push(mode ? `predicted ${mode}, because ${cause}; not measured` : "not measured");
    return lines.join("\n  ");
  }
  if (result.table.length > 0) {
    const [[, ...labels], ...rows] = result.table;
    lines.push(`one frame of ${result.subject}`);
    labels.forEach((label, column) => lines.push(`${label}: ${rows.map((row) => `${row[0]} ${row[column + 1]}`).join("; ")}`));
  }
  return [...lines, ...result.sentences].join("\n  ");
}
