/** Draws media/icon.png from media/icon.svg, as the Marketplace takes no SVG. Run with `npx tsx scripts/icon.ts`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "./programs";
import { ROOT } from "./root";

async function drawIcon(): Promise<void> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.setContent(readFileSync(join(ROOT, "media/icon.svg"), "utf8"));
    await page.locator("svg").screenshot({ path: join(ROOT, "media/icon.png"), omitBackground: true });
  } finally {
    await browser.close();
  }
}

void drawIcon();
