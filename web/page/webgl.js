// The browser's WebGL2 context, and a record of the calls that are made on one.

import { pictureSide, Panes, Setup } from "../bindings/gasket_web.js";
import { find, setText } from "./dom.js";

/** All the gpu panes draw on this one canvas, which is not on the page. It is `null` with no WebGL2. */
export function newContext() {
  const canvas = document.createElement("canvas");
  canvas.width = pictureSide();
  canvas.height = pictureSide();
  const options = { antialias: false, depth: false, powerPreference: "high-performance" };
  return /** @type {?WebGL2RenderingContext} */ (canvas.getContext("webgl2", options));
}

/** Draws two frames of three points on a new context, and shows the calls that it got. */
export function showCalls() {
  const [first, second, stream] = ["first", "second", "stream"].map((name) => find(document, `#calls-${name}`, HTMLElement));
  const gl = newContext();
  if (!gl) {
    for (const element of [first, second, stream]) {
      setText(element, "There is no WebGL2, so there are no calls.");
    }
    return;
  }

  /** @type {string[]} */
  const calls = [];
  const setup = new Setup(recording(gl, calls));
  const program = new Panes(setup, ["gpu", "gpu stream"], 3);
  const callsOfFrame = (/** @type {number} */ pane) => {
    calls.length = 0;
    program.draw(pane);
    return calls.join("\n");
  };
  setText(first, callsOfFrame(0));
  setText(second, callsOfFrame(0));
  callsOfFrame(1);
  setText(stream, callsOfFrame(1));
  program.free();
  setup.free();
}

/**
 * A context that adds each call to `calls`, except those that only ask.
 * @param {WebGL2RenderingContext} gl
 * @param {string[]} calls
 */
function recording(gl, calls) {
  return new Proxy(gl, {
    get(target, name) {
      const member = Reflect.get(target, name);
      if (typeof member !== "function") {
        return member;
      }
      return (/** @type {unknown[]} */ ...values) => {
        if (!/^(get|is)/.test(String(name))) {
          const words = values.map((value) => describeArgument(gl, value));
          // The constant for points is 0, which no table could tell from a number.
          if (name === "drawArrays" && values[0] === gl.POINTS) {
            words[0] = "POINTS";
          }
          calls.push(`${String(name)}(${words.join(", ")})`);
        }
        return member.apply(target, values);
      };
    },
  });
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
    return value.constructor.name.replace("WebGL", "");
  }
  // Of the numbers that these frames pass, only WebGL's constants are this large.
  if (typeof value === "number" && value >= 0x1000) {
    const names = Object.keys(Object.getPrototypeOf(gl));
    return names.find((name) => Reflect.get(gl, name) === value) ?? String(value);
  }
  return String(value);
}
