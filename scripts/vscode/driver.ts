/** Works a VS Code window as a user does: by the palette, the keyboard and the mouse. */
import { readFileSync, writeFileSync } from "node:fs";
import type { Frame, Locator, Page } from "playwright-core";
import type { ViewName } from "../../client/src/messages";
import type { Settings } from "./codeServer";
import type { Session } from "./session";

/** Milliseconds. */
const PATIENCE = Number(process.env.LR_LENS_PATIENCE ?? 90_000);

const COMMANDS: Readonly<Record<ViewName, string>> = {
  state: "LR Lens: Show LR State at Cursor",
  table: "LR Lens: Show LALR Table",
  conflicts: "LR Lens: Show Conflicts",
  stepper: "LR Lens: Show Parser Stepper",
  automaton: "LR Lens: Show Automaton",
  classes: "LR Lens: Show Grammar Classes and Sets",
};

/** Repeats `attempt` until it no longer throws. In the end its last error is the failure. */
export async function eventually<Value>(attempt: () => Value | Promise<Value>): Promise<Value> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  }
}

export class Driver {
  readonly page: Page;

  constructor(readonly session: Session) {
    this.page = session.page;
    this.page.setDefaultTimeout(PATIENCE);
  }

  get status(): Locator {
    return this.page.locator('.statusbar-item[id$="lrLens.status"]');
  }

  editor(name: string): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="${name}"]`);
  }

  tab(title: string): Locator {
    return this.page.locator(".tabs-container .tab", { has: this.page.getByText(title, { exact: true }) });
  }

  /** Chooses from the list that is open. */
  async pick(text: string, label = text): Promise<void> {
    await this.page.locator(".quick-input-widget input").fill(text);
    const name = this.page.getByText(label, { exact: true });
    await this.page.locator(".quick-input-list .monaco-list-row", { has: name }).first().click();
  }

  private async openPalette(): Promise<Locator> {
    const input = this.page.locator(".quick-input-widget input");
    // A key that is pressed while the focus moves into a webview is lost.
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await input.waitFor({ timeout: 3000 });
    });
    return input;
  }

  async run(command: string): Promise<void> {
    await this.openPalette();
    await this.pick(`>${command}`, command);
  }

  /** In the first group, and with the focus. */
  async open(name: string): Promise<void> {
    await this.run("View: Focus First Editor Group");
    await this.openPalette();
    await this.pick(name);
    await this.editor(name).locator(".view-line").first().waitFor();
  }

  /** Puts the cursor there, counting from 1, and gives the editor the focus. */
  async goTo(line: number, column: number): Promise<void> {
    await this.run("View: Focus First Editor Group");
    const input = await this.openPalette();
    await input.fill(`:${line}:${column}`);
    await input.press("Enter");
    await input.waitFor({ state: "hidden" });
  }

  async useTheme(name: string): Promise<void> {
    await this.run("Preferences: Color Theme");
    await this.page.getByPlaceholder("Color Theme").waitFor();
    await this.pick(name);
  }

  async show(view: ViewName): Promise<Frame> {
    await this.run(COMMANDS[view]);
    return this.view(view);
  }

  /** The page of a view that is open. */
  view(view: ViewName): Promise<Frame> {
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        if (frame !== this.page.mainFrame() && (await frame.locator(`#app[data-view="${view}"] > *`).count()))
          return frame;
      }
      throw new Error(`The ${view} view is not open.`);
    });
  }

  /** Picks from the list of exports, and accepts the suggested file. */
  async saveExport(label: string): Promise<void> {
    await this.page.getByPlaceholder("What to save").waitFor();
    await this.pick(label);
    await this.page.locator(".quick-input-widget").getByRole("button", { name: "Export" }).click();
  }

  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent("load");
    await this.run("Developer: Reload Window");
    await loaded;
    await this.page.locator(".monaco-workbench .statusbar").waitFor();
  }

  /** Closes every editor and view, and drops what was not saved. */
  async closeAll(): Promise<void> {
    const tabs = this.page.locator(".tabs-container .tab");
    const unsaved = this.page.locator(".tabs-container .tab.dirty");
    for (let count = await unsaved.count(); count > 0; count--) {
      await unsaved.first().click();
      await this.run("View: Revert and Close Editor");
      await unsaved.nth(count - 1).waitFor({ state: "detached" });
    }
    if ((await tabs.count()) > 0) await this.run("View: Close All Editor Groups");
    await tabs.first().waitFor({ state: "detached" });
  }

  configure(change: Settings): void {
    const { settingsFile } = this.session;
    writeFileSync(settingsFile, JSON.stringify({ ...JSON.parse(readFileSync(settingsFile, "utf8")), ...change }));
  }
}
