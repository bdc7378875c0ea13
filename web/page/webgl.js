// The page's one WebGL2 context.

import { pictureSide } from "../bindings/gasket_web.js";

/** It gets a "restored" event when a lost context is back. All that was on the GPU must then be made again. */
export const gpuEvents = new EventTarget();

/** All the gpu panes draw on this one canvas, which is not on the page. It is `null` with no WebGL2. */
export function newContext() {
  const canvas = document.createElement("canvas");
  canvas.width = pictureSide();
  canvas.height = pictureSide();
  // Without this, the browser never restores the context.
  canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  canvas.addEventListener("webglcontextrestored", () => gpuEvents.dispatchEvent(new Event("restored")));
  const options = { antialias: false, depth: false, powerPreference: "high-performance" };
  return /** @type {?WebGL2RenderingContext} */ (canvas.getContext("webgl2", options));
}
