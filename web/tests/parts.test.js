// Works through every part of the page as a reader does.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { differingPixels, frames, launchChromium, litLines, litPixels, measure, MODES, onScreen, paneOf } from "./browser.js";
import { PHONE, pixels, show, started, table, text, waitForText, withPage } from "./browser.js";

const browser = await launchChromium();
after(() => browser.close());

const address = "?points=2000";

test("the chaos game fills the tapped triangle, but not its middle", () =>
  withPage(browser, { viewport: PHONE }, async (page) => {
    for (const [x, y] of [[20, 20], [300, 20], [20, 300]]) {
      await page.touchscreen.tap(...(await onScreen(page, "#chaos", x, y)));
    }
    await page.click("#chaos-move");
    assert.equal(await text(page, "#chaos .note"), "1 move so far.");
    await page.click("#chaos-run");
    await show(page, "chaos");
    await waitForText(page, "#chaos .note", "50,000 moves");

    const picture = await pixels(page, "#chaos");
    const litWhere = (isThere) => litPixels(picture.map((byte, at) => (isThere(Math.floor(at / 3) % 320, Math.floor(at / 960)) ? byte : 0)));
    assert.ok(litPixels(picture) > 5000);
    assert.equal(litWhere((x, y) => x + y > 324), 0);
    // The first few moves can be anywhere in the triangle.
    assert.ok(litWhere((x, y) => x < 156 && y < 156 && x + y > 184) < 3);

    const corners = () => page.$eval("#chaos .polygon", (polygon) => polygon.getAttribute("points"));
    const triangle = await corners();
    await page.touchscreen.tap(...(await onScreen(page, "#chaos", 200, 200)));
    await page.focus("#chaos-ratio");
    await page.keyboard.press("End");
    assert.equal(await corners(), triangle);
    assert.ok(litPixels(await pixels(page, "#chaos")) < litPixels(picture) / 4);

    await page.focus("#chaos-vertices");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.equal(await page.$$eval("#chaos .vertex", (corners) => corners.length), 5);
    // The copies of a pentagon touch at the square of the golden ratio.
    assert.equal(await text(page, "#chaos-ratio-value"), "2.62");
    await page.focus("#chaos-ratio");
    await page.keyboard.press("End");
    assert.equal(await text(page, "#chaos-ratio-value"), "4.00");

    await page.$eval("#chaos-again", (button) => button.click());
    await show(page, "chaos");
    assert.deepEqual([await text(page, "#chaos-vertices"), await text(page, "#chaos-ratio"), await corners()], ["3", "2", ""]);
    for (const [x, y] of [[20, 150], [300, 160], [160, 180]]) {
      await page.touchscreen.tap(...(await onScreen(page, "#chaos", x, y)));
    }
    assert.match(await text(page, "#chaos .note"), /nearly on one line/);
  }));

test("the first moves go to all three corners", () =>
  withPage(browser, {}, async (page) => {
    const chosen = new Set();
    for (let move = 0; move < 3; move++) {
      await page.click("#chaos-move");
      chosen.add(await page.$eval("#chaos .corner", (ring) => ring.outerHTML));
    }
    assert.equal(chosen.size, 3);
  }));

test("a drag moves all three pictures, and only immediate mode generates for it", () =>
  withPage(browser, { address }, async (page) => {
    await show(page, "programs");
    const before = await pixels(page, paneOf("programs", "retained"));
    const [x, y] = await onScreen(page, paneOf("programs", "gpu"), 160, 160);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 30, y);
    await page.mouse.up();
    await frames(page);

    const moved = await pixels(page, paneOf("programs", "retained"));
    assert.ok(differingPixels(before, moved) > 1000);
    assert.equal(differingPixels(moved, await pixels(page, paneOf("programs", "gpu"))), 0);
    for (const mode of MODES) {
      assert.equal((await litLines(page, paneOf("programs", mode))).includes("generate"), mode === "immediate");
    }
    await page.click("#programs .reset");
    await frames(page);
    assert.equal(differingPixels(before, await pixels(page, paneOf("programs", "retained"))), 0);
  }));

test("stepping shows where each point is, and goes back", () =>
  withPage(browser, {}, async (page) => {
    await show(page, "stepping");
    await page.click("#step-end");
    const places = (mode) => page.$$eval(`${paneOf("stepping", mode)} dd`, (rows) => rows.map((row) => row.textContent.trim()));
    assert.deepEqual(await places("immediate"), ["", "", ""]);
    assert.equal((await places("retained"))[1], "1 2 3 4");
    assert.deepEqual(await places("gpu"), ["", "", "1 2 3 4"]);

    await page.click("#step-next");
    assert.match(await text(page, "#step-status"), /^Frame 1, step 1 /);
    await page.click("#step-next");
    assert.equal(await litLines(page, paneOf("stepping", "retained")), "copy the picture");
    await page.click("#step-back");
    assert.match(await text(page, "#step-status"), /^Frame 1, step 1 /);
    await page.click("#step-back");
    assert.equal(await text(page, "#step-status"), "Frame 0 is finished.");
    assert.equal((await places("retained"))[1], "1 2 3 4");
    await page.click("#step-again");
    assert.match(await text(page, "#step-status"), /^Frame 0 is about/);
  }));

test("stepping sets uniforms only after its own drag, which shows at once", () =>
  withPage(browser, { address }, async (page) => {
    const pane = paneOf("stepping", "gpu");
    const drag = async (pane) => {
      await page.focus(`${pane} canvas`);
      await page.keyboard.press("ArrowLeft");
      await frames(page);
    };
    const linesOfAFrame = async () => {
      let lines = "";
      do {
        await page.click("#step-next");
        lines += await litLines(page, pane);
      } while (!(await text(page, "#step-status")).includes("finished"));
      return lines;
    };
    await drag(paneOf("programs", "gpu"));
    await page.click("#step-end");
    assert.doesNotMatch(await linesOfAFrame(), /uniforms/);
    for (let press = 0; press < 30; press++) {
      await drag(pane);
    }
    assert.notEqual(await page.$eval(`${pane} .dragged`, (polygon) => polygon.getAttribute("points")), "");
    assert.match(await linesOfAFrame(), /uniforms/);
    assert.ok(litPixels(await pixels(page, pane)) > 0);
  }));

test("when paused, neither replot nor blit generates", () =>
  withPage(browser, { address }, async (page) => {
    await show(page, "caching");
    assert.match(await litLines(page, "#caching"), /^clear.*plot it$/);
    await page.click('#caching [value="retained"]');
    await frames(page);
    assert.match(await litLines(page, "#caching"), /^(if anything changed:; )?copy the picture$/);
  }));

test("replot plots in every frame, and blit does not", () =>
  withPage(browser, { address, hasMotion: true }, async (page) => {
    const plots = (wanted) => [...document.querySelectorAll("#caching .lit")].some((line) => line.textContent.includes("plot")) === wanted;
    await show(page, "caching");
    await page.waitForFunction(plots, {}, true);
    await page.click('#caching [value="retained"]');
    await page.waitForFunction(plots, {}, false);
    assert.match(await litLines(page, "#caching"), /copy the picture$/);
  }));

test("the GPU's part shows the real calls and the cost of uploading", () =>
  withPage(browser, { address }, async (page) => {
    assert.match(await text(page, "[data-renderer]"), /SwiftShader.*\(software\)$/);
    assert.match(await text(page, "#calls-first"), /bufferData\(ARRAY_BUFFER, 24 bytes[^]*Set the uniforms[^]*uniform1f\(zoom, 1\)/);
    assert.deepEqual((await text(page, "#calls-second")).match(/[a-z][A-Za-z]*\(/g).length, 2);
    assert.match(await text(page, "#calls-stream .mistake"), /bufferData/);

    await page.click("#uploading .measure");
    const measured = await table(page, "uploading");
    assert.equal(measured.gpu["bytes uploaded"], "0");
    assert.equal(measured["gpu stream"]["bytes uploaded"], "16,000");
  }));

test("a situation is measured only after a prediction, and a reload keeps both", () =>
  withPage(browser, { address }, async (page) => {
    await show(page, "little");
    await page.click("#little .measure");
    await frames(page);
    assert.equal(await text(page, "#little .result"), "");

    const measured = await measure(page, "little", "gpu");
    await page.reload();
    await started(page);
    assert.deepEqual(await table(page, "little"), measured);
    assert.equal(await text(page, "#little input:checked"), "gpu");
    const results = await text(page, "#results-text");
    assert.match(results, /renderer: .*SwiftShader[^]*A little changes[^]*You predicted gpu/);

    await page.evaluate(() => {
      HTMLAnchorElement.prototype.click = function () {
        window.downloaded = decodeURIComponent(this.href.slice(this.href.indexOf(",") + 1));
      };
    });
    await page.click("#results-download");
    assert.equal(await page.evaluate(() => window.downloaded), results);
    await page.click("#results-copy");
    await page.waitForSelector("#results-status:not(:empty)");

    await page.click("#results-forget");
    await page.click("#forget-yes");
    assert.doesNotMatch(await text(page, "#results-text"), /predicted/);
    assert.equal(await page.$("#little input:checked"), null);
  }));

test("a click zooms into the Mandelbrot set", () =>
  withPage(browser, {}, async (page) => {
    await show(page, "costly");
    const pane = paneOf("costly", "immediate");
    const before = litPixels(await pixels(page, pane));
    // This pixel is deep inside the set, which is black.
    await page.mouse.click(...(await onScreen(page, pane, 200, 160)));
    await page.click('#costly [data-factor="2"]');
    await frames(page);
    assert.ok(litPixels(await pixels(page, pane)) < before / 2);
    await measure(page, "costly");
    assert.match(await text(page, "#results-text"), /plain kernel, zoom 4 at \(/);
  }));

test("the points grow until each mode has its limit, and a still picture has none", () =>
  withPage(browser, {}, async (page) => {
    await show(page, "growing");
    await page.select("#grow-situation", "still");
    await page.click("#grow-tuned");
    await page.click("#grow");
    await page.click("#grow");
    assert.equal(await text(page, "#grow-status"), "Stopped.");
    await page.click("#grow");
    await waitForText(page, "#grow-status", "Finished");
    assert.match(await text(page, "#growing .result"), /retained: at least 128,000 points: its time does not depend/);
    assert.match(await text(page, "#growing .chart figcaption"), /model of an RTX 2070/);
    assert.match(await text(page, "#results-text"), /gpu \(software\): [\d,]+ points: twice as many take/);
    await page.click("#grow-tuned");
    assert.equal(await text(page, "#growing .result"), "");
  }));
