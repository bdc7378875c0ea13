// The page holds when the browser lacks something, and it can be used in every way.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { after, test } from "node:test";
import axe from "axe-core";
import { differingPixels, frames, launchChromium, litPixels, measure, PAGE, paneOf } from "./browser.js";
import { PHONE, pixels, PROJECTOR, show, text, withPage } from "./browser.js";

const browser = await launchChromium();
after(() => browser.close());

const address = "?points=2000";

test("the page is one file of less than 1.5 MB", () => {
  assert.ok(statSync(new URL(PAGE)).size < 1_500_000);
});

async function assertOnlyTheGpuIsMissing(page, reason) {
  await show(page, "programs");
  assert.match(await text(page, `${paneOf("programs", "gpu")} .problem`), reason);
  assert.ok(litPixels(await pixels(page, paneOf("programs", "retained"))) > 1000);
  await page.click("#step-end");
  await page.click("#step-next");
  assert.match(await text(page, "#step-status"), /^Frame 1/);
  assert.deepEqual(Object.keys(await measure(page, "moving")), ["immediate", "retained"]);
  assert.match(await text(page, "#moving .result"), reason);
}

test("with no WebGL2, the gpu pane says so and the rest works", () => {
  const before = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "webgl2" ? null : getContext.call(this, kind, options);
    };
  };
  return withPage(browser, { address, before }, async (page) => {
    await assertOnlyTheGpuIsMissing(page, /no WebGL2/);
    await show(page, "calls");
    assert.match(await text(page, "#calls-first"), /no WebGL2/);
  });
});

test("while the one context is lost the rest works, and gpu mode comes back with it", () => {
  const before = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, options);
      window.contexts = [...(window.contexts ?? []), ...(kind === "webgl2" ? [context] : [])];
      return context;
    };
  };
  return withPage(browser, { address, before }, async (page) => {
    await show(page, "programs");
    await page.evaluate(() => (window.loser = window.contexts[0].getExtension("WEBGL_lose_context")).loseContext());
    await page.click("#programs .reset");
    await assertOnlyTheGpuIsMissing(page, /lost its WebGL2 context/);

    await page.evaluate(() => window.loser.restoreContext());
    await show(page, "programs");
    await frames(page);
    assert.equal(differingPixels(await pixels(page, paneOf("programs", "gpu")), await pixels(page, paneOf("programs", "retained"))), 0);
    assert.deepEqual(Object.keys(await measure(page, "still")), ["immediate", "retained", "gpu"]);
    assert.equal(await page.evaluate(() => window.contexts.length), 1);
  });
});

test("with no WebAssembly, or none that takes the module, one sentence says what is needed", async () => {
  const missing = () => delete window.WebAssembly;
  const refusing = () => {
    WebAssembly.validate = () => false;
  };
  for (const before of [missing, refusing]) {
    await withPage(browser, { before }, async (page) => assert.match(await text(page, "#problems"), /need WebAssembly with SIMD/));
  }
});

test("with storage turned off or damaged, answers last until the page is closed", async () => {
  const refusing = () => {
    Object.defineProperty(window, "localStorage", { get: () => JSON.parse("not allowed") });
  };
  const damaged = () => localStorage.setItem("gasket-lab-answers-1", '{"still":{"title":"x","result":7},"moving":null}');
  for (const before of [refusing, damaged]) {
    await withPage(browser, { address, before }, async (page) => {
      await measure(page, "still");
      assert.match(await text(page, "#results-text"), /You predicted retained/);
    });
  }
});

test("a bad value in the address is named, and stays text", () =>
  withPage(browser, { address: "?seed=<img src=x>&points=0" }, async (page) => {
    assert.match(await text(page, "#problems"), /seed=<img src=x>: expected a whole.*points=0: expected a whole/);
    assert.equal(await page.$("img"), null);
    await show(page, "results");
    assert.ok(await (await page.$("#problems p")).isIntersectingViewport());
  }));

test("only what is in view runs, and nothing in a hidden tab", () => {
  const before = () => {
    const { drawArrays } = WebGL2RenderingContext.prototype;
    window.draws = 0;
    WebGL2RenderingContext.prototype.drawArrays = function (...values) {
      window.draws++;
      drawArrays.apply(this, values);
    };
  };
  return withPage(browser, { address, before, hasMotion: true }, async (page) => {
    const draws = async () => {
      await page.evaluate(() => (window.draws = 0));
      await frames(page);
      return page.evaluate(() => window.draws);
    };
    await show(page, "programs");
    assert.ok((await draws()) > 0);
    await show(page, "results");
    assert.equal(await draws(), 0);
    await show(page, "programs");
    await page.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
    assert.equal(await draws(), 0);
  });
});

test("with reduced motion, nothing moves until it is asked to", () =>
  withPage(browser, { address }, async (page) => {
    const change = async () => {
      const before = await pixels(page, paneOf("programs", "immediate"));
      await frames(page);
      return differingPixels(before, await pixels(page, paneOf("programs", "immediate")));
    };
    await show(page, "programs");
    assert.equal(await change(), 0);
    await page.click("#programs .play");
    assert.ok((await change()) > 1000);
  }));

test("PageDown and PageUp visit every part of a projected page, and the keys move a picture", () =>
  withPage(browser, { address }, async (page) => {
    const ids = await page.$$eval("section", (sections) => sections.map((section) => section.id));
    const focused = () => page.evaluate(() => document.activeElement.id);
    for (const id of ids.slice(1)) {
      await page.keyboard.press("PageDown");
      assert.equal(await focused(), id);
      assert.equal(await page.evaluate(() => location.hash), `#${id}`);
    }
    for (const id of ids.slice(1, -1).reverse()) {
      await page.keyboard.press("PageUp");
      assert.equal(await focused(), id);
    }
    await frames(page);
    const before = await pixels(page, paneOf("programs", "gpu"));
    await page.focus(`${paneOf("programs", "gpu")} canvas`);
    await page.keyboard.press("ArrowLeft");
    await frames(page);
    assert.ok(differingPixels(before, await pixels(page, paneOf("programs", "gpu"))) > 1000);
  }));

test("on a phone and on a projector, nothing is wider than the screen, and labels and contrast pass axe", async () => {
  for (const viewport of [PHONE, PROJECTOR]) {
    await withPage(browser, { viewport }, async (page) => {
      await show(page, "programs");
      await page.click("#step-next");
      await show(page, "calls");
      await measure(page, "still");
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
      assert.ok(passes.some(({ id }) => id === "color-contrast"));
    });
  }
});
