// Records the calls that gpu mode makes, and shows them under headings.

import { Panes } from "../bindings/gasket_web.js";
import { find, make, setText } from "./dom.js";

/** @type {[string, RegExp][]} Each heading, and the calls that belong under it. */
const CALL_GROUPS = [
  ["Upload the points", /^(createBuffer|bindBuffer|bufferData|deleteBuffer)/],
  ["Compile the two shaders", /^(create(Shader|Program)|shaderSource|compileShader|attachShader|linkProgram|useProgram)/],
  ["Connect the buffer to position", /Vertex|^vertexAttrib/],
  ["Clear the picture", /^(viewport|clear)/],
  ["Set the uniforms", /^uniform/],
  ["Draw", /^draw/],
];

/**
 * Draws two frames of three points, and shows the calls that they made.
 * @param {?WebGL2RenderingContext} gl
 * @param {import("../bindings/gasket_web.js").Setup} setup
 */
export function showCalls(gl, setup) {
  const lists = ["first", "second", "stream"].map((name) => find(document, `#calls-${name}`, HTMLElement));
  if (!gl) {
    lists.forEach((list) => setText(list, "There is no WebGL2, so there are no calls."));
    return;
  }
  const program = Panes.few(setup, ["gpu", "gpu stream"]);
  const [first, second, , stream] = [0, 0, 1, 1].map((pane) => recordCalls(gl, () => program.draw(pane)));
  program.free();
  lists[0].replaceChildren(...groupedCalls(first, false));
  lists[1].replaceChildren(...groupedCalls(second, false));
  lists[2].replaceChildren(...groupedCalls(stream, true));
}

/**
 * @param {string[]} calls
 * @param {boolean} isUploadAMistake
 */
function groupedCalls(calls, isUploadAMistake) {
  return CALL_GROUPS.flatMap(([heading, pattern]) => {
    const group = calls.filter((call) => pattern.test(call));
    const isMistake = isUploadAMistake && group.some((call) => call.startsWith("bufferData"));
    // A call that is repeated is shown once.
    const lines = [...new Set(group)].map((call) => {
      const times = group.filter((other) => other === call).length;
      return times > 1 ? `${call} \u00d7${times}` : call;
    });
    const code = make("pre", "", lines.join("\n"));
    code.translate = false;
    const title = make("b", "", isMistake ? "The mistake: upload the same points again" : heading);
    return group.length > 0 ? [make("div", isMistake ? "group mistake" : "group", title, code)] : [];
  });
}

/**
 * The calls that `action` makes, except those that only ask.
 * @param {WebGL2RenderingContext} gl
 * @param {() => void} action
 */
function recordCalls(gl, action) {
  /** @type {string[]} */
  const calls = [];
  /** @type {Map<unknown, string>} */
  const uniformNames = new Map();
  const prototype = Object.getPrototypeOf(gl);
  const methods = Object.keys(prototype).filter((name) => typeof Reflect.get(gl, name) === "function");
  // A method of the context itself hides that of its prototype, until it is deleted.
  for (const name of methods) {
    Reflect.set(gl, name, (/** @type {unknown[]} */ ...values) => {
      const result = prototype[name].apply(gl, values);
      if (name === "getUniformLocation") {
        uniformNames.set(result, String(values[1]));
      } else if (!/^(get|is)/.test(name)) {
        const words = values.map((value) => uniformNames.get(value) ?? describeArgument(gl, value));
        // The constant for points is 0, which no table could tell from a number.
        if (name === "drawArrays" && values[0] === gl.POINTS) {
          words[0] = "POINTS";
        }
        calls.push(`${name}(${words.join(", ")})`);
      }
      return result;
    });
  }
  action();
  methods.forEach((name) => Reflect.deleteProperty(gl, name));
  return calls;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {unknown} value
 */
function describeArgument(gl, value) {
  if (ArrayBuffer.isView(value)) {
    return `${value.byteLength} bytes`;
  }
  if (typeof value === "string") {
    return "text";
  }
  if (value instanceof Object) {
    return value.constructor.name.replace("WebGL", "").replace("VertexArrayObject", "array").toLowerCase();
  }
  if (typeof value !== "number") {
    return String(value);
  }
  // Of the numbers that these frames pass, only WebGL's constants are this large.
  const names = value >= 0x1000 ? Object.keys(Object.getPrototypeOf(gl)) : [];
  return names.find((name) => Reflect.get(gl, name) === value) ?? String(Number(value.toFixed(2)));
}
