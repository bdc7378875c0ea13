// One run in a second browser. Firefox has WebGL2 only with a display, which `scripts/test-web` provides.

import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { differingPixels, measure, MODES, PAGE, paneOf, pixels, runShader, show, started } from "./browser.js";
import { nativePixels } from "./native.js";

test("Firefox has the native pixels in every pane, and measures all three modes", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    headless: false,
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1, "webgl.force-enabled": true },
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    await page.goto(`${PAGE}?seed=7&points=3000`);
    await started(page);
    await show(page, "programs");
    const native = await nativePixels(page, "--seed 7 --points 3000");
    for (const mode of MODES) {
      assert.equal(differingPixels(await pixels(page, paneOf("programs", mode)), native), 0, mode);
    }
    assert.equal((await measure(page, "little")).gpu["bytes uploaded"], "240");
    assert.match(await runShader(page, "vec2 place = position / size * 2;"), /^Line 7: /);
    assert.match(await runShader(page, "vec2 place = position / size * 2.0 - 1.0; while (true) {}"), /^Task 1 is done/);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
});
