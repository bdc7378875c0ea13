// The reader's own vertex shader: its tasks, their usual mistakes, and what cannot be lost.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { differingPixels, frames, launchChromium, litPixels, paneOf, pixels, runShader, show, started, text, withPage } from "./browser.js";

const browser = await launchChromium();
after(() => browser.close());

const pane = paneOf("shader", "gpu");
const RIGHT = "vec2 place = (position - origin) / size * 2.0 - 1.0; place.y = -place.y;";

test("each usual mistake is named, and the four tasks lead to a moving picture with no upload", () =>
  withPage(browser, {}, async (page) => {
    await show(page, "shader");
    assert.equal(litPixels(await pixels(page, pane)), 0);
    const mapped = "vec2 place = position / size * 2.0 - 1.0;";
    for (const [lines, words] of [
      ["vec2 place = position;", /No point is in your picture/],
      ["vec2 place = position / size;", /fill a quarter/],
      ["vec2 place = position / size * 2.0;", /now subtract/],
      ["vec2 place = position / size - 0.5;", /now double/],
      ["vec2 place = position / size * 2 - 1;", /^Line 7: vec2 place[^]*Write 2\.0/],
      [mapped, /^Task 1 is done/],
      [mapped, /upside down/],
      [`${mapped} place = -place;`, /Left and right/],
      [`${mapped} place.y = 1.0 - place.y;`, /only change the sign/],
      [`${mapped} place.y = -place.y;`, /^Task 2 is done/],
      [`${mapped} place.y = -place.y;`, /stays where it is/],
      [RIGHT.replace("- origin", "+ origin"), /against the drag/],
      [`${mapped} place.y = -place.y; place -= origin;`, /origin is in pixels/],
      [RIGHT, /^Task 3 is done/],
      [RIGHT, /does not change with time/],
    ]) {
      assert.match(await runShader(page, lines), words, lines);
    }
    const good = await pixels(page, pane);
    assert.ok(differingPixels(good, await pixels(page, paneOf("shader", "retained"))) < litPixels(good) / 5);
    assert.match(await runShader(page, "vec2 place = positon;"), /^Line 7: .*\n'positon'/);
    assert.equal(differingPixels(good, await pixels(page, pane)), 0);

    assert.match(await runShader(page, `${RIGHT} place.x += 0.1 * sin(3.0 * time);`), /^Task 4 is done/);
    await page.click("#shader .play");
    await frames(page);
    assert.ok(differingPixels(good, await pixels(page, pane)) > 1000);
    assert.equal(await text(page, `${pane} .note`), "0 bytes uploaded");
    await page.reload();
    await started(page);
    assert.match(await text(page, "#results-text"), /4 of 4 tasks are done[^]*sin\(3\.0 \* time\)/);
  }));

test("an endless loop ends, and a loop that ends by itself is as it was", () =>
  withPage(browser, {}, async (page) => {
    for (const loop of ["while (place.x < 9.0) { place.x *= 0.5; }", "for (;;) place.x *= 0.5;", "do { place.x *= 0.5; } while (true);"]) {
      assert.match(await runShader(page, `${RIGHT} ${loop}`), /differs/);
    }
    assert.match(await runShader(page, `${RIGHT} place *= 8.0; for (int k = 0; k < 3; k++) { place /= 2.0; }`), /^Task 3 is done/);
  }));
