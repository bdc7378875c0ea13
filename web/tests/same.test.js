// The page is the native program: for one seed, it has the same pixels and the same counts.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { differingPixels, launchChromium, litPixels, measure, MODES, paneOf, pixels, show, withPage } from "./browser.js";
import { compared, nativePixels } from "./native.js";

const browser = await launchChromium();
after(() => browser.close());

const address = "?seed=7&points=3000";
const flags = "--seed 7 --points 3000";

test("each pane has the native pixels", () =>
  withPage(browser, { address }, async (page) => {
    await show(page, "programs");
    for (const mode of MODES) {
      const shown = await pixels(page, paneOf("programs", mode));
      assert.ok(litPixels(shown) > 2000);
      assert.equal(differingPixels(shown, await nativePixels(page, `--mode ${mode} ${flags}`)), 0, mode);
    }
    const otherSeed = await nativePixels(page, "--seed 8 --points 3000");
    assert.ok(differingPixels(await pixels(page, paneOf("programs", "gpu")), otherSeed) > 2000);
  }));

test("the Mandelbrot set has the native pixels, and on the GPU nearly all of them", () =>
  withPage(browser, { address }, async (page) => {
    await show(page, "costly");
    const native = await nativePixels(page, "--scene mandelbrot --kernel plain");
    const differing = async (mode) => differingPixels(await pixels(page, paneOf("costly", mode)), native);
    assert.equal(await differing("immediate"), 0);
    assert.equal(await differing("retained"), 0);
    // A driver may round differently, which shows at the edge of the set.
    assert.ok((await differing("gpu")) < (320 * 320) / 100);
  }));

test("each situation has the native counts", () =>
  withPage(browser, { address }, async (page) => {
    const points = compared(flags).filter((record) => record.count === 3000);
    const field = compared("--scene mandelbrot").filter((record) => record.count === 320 * 320);
    const situations = [
      ["still", points, "unchanged_redraw"],
      ["moving", points, "moved_view"],
      ["little", points, "1%_changes"],
      ["everything", points, "everything_changes"],
      ["costly", field, "moved_view"],
    ];
    const isUsual = (record) => [null, "blit"].includes(record.retained_path) && [null, "buffer"].includes(record.gpu_path);
    for (const [id, records, workload] of situations) {
      const table = await measure(page, id);
      for (const mode of MODES) {
        const native = records.find((record) => record.mode === mode && record.workload === workload && isUsual(record));
        const counts = ["generated", "plotted", "bytes uploaded", "bytes kept"].map((name) => Number(table[mode][name].replaceAll(",", "")));
        const kept = native.stored_bytes + native.cached_bytes + native.gpu_bytes;
        assert.deepEqual(counts, [native.generated, native.plotted, native.uploaded_bytes, kept], `${mode}: ${id}`);
      }
    }
  }));
