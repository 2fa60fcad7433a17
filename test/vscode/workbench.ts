// What a user does and sees in VS Code's window.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { ROOT } from "../cli/command";

/** The editor draws spaces as no-break spaces. */
const loosely = (text: string) => new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll(" ", "\\s"));

export class Workbench {
  constructor(
    readonly page: Page,
    private readonly folder: string,
  ) {}

  read(name: string) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  async save() {
    await this.press("Control+s");
    await this.seesNo(".tab.active.dirty");
  }

  /** For a person to look at. */
  async shoot(name: string) {
    await this.page.screenshot({ path: join(ROOT, ".cache/screenshots", `${name}.png`) });
  }

  sees(selector: string, text = "") {
    return this.page
      .locator(selector, { hasText: loosely(text) })
      .first()
      .waitFor();
  }

  seesNo(selector: string) {
    return this.page.locator(selector).first().waitFor({ state: "detached" });
  }

  /**
   * The middle of the first `word` in the first line that shows `line`. The editor replaces a line's element whenever
   * colours or hints arrive, so it is found and measured in one step.
   */
  async placeOf(line: string, word: string) {
    const place = await this.page.waitForFunction(
      ([line, word]) => {
        const { document, NodeFilter } = globalThis;
        const element = [...document.querySelectorAll(".view-line")].find((one) => RegExp(line).test(one.textContent!));
        if (!element) return undefined;
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        let offset = element.textContent!.indexOf(word) + Math.floor(word.length / 2);
        let node = walker.nextNode()!;
        for (; offset >= node.textContent!.length; node = walker.nextNode()!) offset -= node.textContent!.length;
        const range = document.createRange();
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return height > 0 && { x: x + 1, y: y + height / 2 };
      },
      [loosely(line).source, word],
    );
    return (await place.jsonValue()) as { x: number; y: number };
  }

  /** VS Code drops a key or a hover that comes while it is still busy with the last one. A user tries again. */
  async until(selector: string, text: string, act: () => Promise<void>) {
    const goal = this.page.locator(selector, { hasText: loosely(text) }).first();
    for (let tries = 1; ; tries++) {
      await act();
      try {
        return await goal.waitFor({ timeout: 8000 });
      } catch (error) {
        if (tries === 4) throw error;
        await this.press("Escape");
      }
    }
  }

  async hover(line: string, word: string) {
    const { x, y } = await this.placeOf(line, word);
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(x, y, { steps: 4 });
  }

  /** A hint that arrives just before the click moves the word away. A user sees that, and clicks again. */
  async click(line: string, word: string) {
    for (let tries = 1; ; tries++) {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Escape");
      const aim = await this.placeOf(line, word);
      await this.page.mouse.click(aim.x, aim.y);
      const { x, y } = await this.placeOf(line, word);
      if (x === aim.x && y === aim.y) return this.sees(".monaco-editor.focused");
      if (tries === 4) throw new Error(`"${word}" keeps moving.`);
    }
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Adds a line to the user's settings, and saves them. */
  async set(name: string, value: unknown) {
    await this.command("Preferences: Open User Settings (JSON)");
    await this.sees(".view-line", "workbench.colorTheme");
    await this.click("workbench.colorTheme", "workbench");
    await this.press("Control+Home", "ArrowRight");
    await this.page.keyboard.insertText(`${JSON.stringify(name)}: ${JSON.stringify(value)},`);
    await this.save();
    await this.command("View: Close Editor");
  }

  async explore(...steps: string[]) {
    for (const step of steps) await this.page.locator(".explorer-item").getByText(step, { exact: true }).click();
  }

  async command(title: string) {
    await this.until(".quick-input-list .monaco-list-row", title, async () => {
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`);
    });
    await this.page.locator(".quick-input-list").getByText(title, { exact: true }).first().click();
  }
}
