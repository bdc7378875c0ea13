// Draws the library's description of a chart of time against size.

import { make, shape } from "./dom.js";

const WIDTH = 440;
const HEIGHT = 270;

/**
 * Leaves room for the labels of the axes at the left and below.
 * @param {import("./types.js").Position} position
 */
function inPixels([x, y]) {
  return [76 + x * (WIDTH - 96), 8 + (1 - y) * (HEIGHT - 54)];
}

/**
 * @param {string} className
 * @param {import("./types.js").Position[]} path
 */
function line(className, path) {
  return shape("polyline", { class: className, points: path.map(inPixels).join(" ") });
}

/**
 * @param {string} className
 * @param {import("./types.js").Position} center
 * @param {number} r
 */
function circle(className, center, r) {
  const [cx, cy] = inPixels(center);
  return shape("circle", { class: className, cx, cy, r });
}

/**
 * Words, some pixels to the right of a position and below it.
 * @param {string} words
 * @param {import("./types.js").Position} position
 * @param {[number, number]} offset
 * @param {string} anchor
 */
function label(words, position, [right, down], anchor) {
  const [x, y] = inPixels(position);
  return shape("text", { x: x + right, y: y + down, "text-anchor": anchor }, words);
}

/** @param {import("./types.js").Chart} chart */
export function chartFigure({ lines, xTicks, yTicks, xTitle, limit, size, crossings }) {
  const svg = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Time against ${xTitle}` });
  for (const { at, label: words } of xTicks) {
    svg.append(line("grid", [[at, 0], [at, 1]]), label(words, [at, 0], [0, 20], "middle"));
  }
  for (const { at, label: words } of yTicks) {
    svg.append(line("grid", [[0, at], [1, at]]), label(words, [0, at], [-5, 5], "end"));
  }
  svg.append(label(xTitle, [0.5, 0], [0, 40], "middle"));
  svg.append(line("limit", [[0, limit.at], [1, limit.at]]), label(limit.label, [0, limit.at], [4, 17], "start"));
  if (size !== null) {
    svg.append(line("limit", [[size, 0], [size, 1]]));
  }

  const legend = make("figcaption", "");
  for (const { label: name, color, isDashed, path, dots } of lines) {
    const className = isDashed ? "curve dashed" : "curve";
    svg.append(shape("g", { color }, line(className, path), ...dots.map((dot) => circle("dot", dot, 3.5))));
    const key = make("i", className);
    key.style.color = color;
    legend.append(make("span", "", key, name), " ");
  }
  svg.append(...crossings.map((crossing) => circle("crossing", crossing, 8)));
  return make("figure", "chart", svg, legend);
}
