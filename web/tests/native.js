// Runs the native program, which the page must agree with.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));
const GASKET = process.env.GASKET ?? join(TARGET, "debug", "gasket");

/** What `gasket` prints, at the page's size and on its one thread. */
export function gasket(flags, ...more) {
  const words = [...flags.split(" "), "--size", "320x320", "--threads", "1", ...more];
  return execFileSync(GASKET, words, { encoding: "utf8", stdio: "pipe" });
}

/** The native picture, as `pixels` gives a pane's. The browser decodes the PNG. */
export async function nativePixels(page, flags) {
  const folder = mkdtempSync(join(tmpdir(), "gasket-"));
  const file = join(folder, "picture.png");
  gasket(flags, "--output", file);
  const png = [...readFileSync(file)];
  rmSync(folder, { recursive: true });

  const bytes = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]), { colorSpaceConversion: "none" });
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return btoa(Array.from(data.filter((_, index) => index % 4 < 3), (byte) => String.fromCharCode(byte)).join(""));
  }, png);
  return Buffer.from(bytes, "base64");
}

/** The records of `gasket compare`. */
export function compared(flags) {
  return JSON.parse(gasket(`compare ${flags} --kernel plain --repeats 3 --seconds 1 --json -`)).results;
}
