// Runs the built tool on made projects, and opens what it writes in Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const TOOL = fileURLToPath(new URL("../../artifacts/bin/NoiseVib.Cli/release/NoiseVib.Cli.dll", import.meta.url));
const root = mkdtempSync(join(tmpdir(), "noisevib-"));
let browser;

export const SCREENS = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true },
};

/** Writes a project's files, and makes its viewer and tables. */
export function project(name, files) {
  const folder = join(root, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  execFileSync("dotnet", [TOOL, "run", folder, "--only", "viewer,tables"], { stdio: "pipe" });
  return {
    path: (file) => join(folder, "out", file),
    lookup: (...args) => spawnSync("dotnet", [TOOL, "lookup", folder, ...args], { encoding: "utf8" }).stdout,
  };
}

function launch() {
  const folders = process.env.PATH.split(delimiter);
  const executablePath =
    process.env.CHROMIUM ??
    ["chromium", "chromium-browser", "google-chrome"]
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .find(existsSync);
  assert.ok(executablePath, "Chromium is not on the PATH. Install it, or name it in CHROMIUM.");
  // Chromium cannot start its sandbox as root.
  return chromium.launch({
    executablePath,
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Opens a viewer from disk for some steps, in which it must log no error. Gives what it asked the network for, none of which is sent. */
export async function visit(made, { screen = "desktop", hash = "", mayAsk = false }, steps) {
  browser ??= await launch();
  const context = await browser.newContext(SCREENS[screen]),
    page = await context.newPage(),
    faults = [],
    requests = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (fault) => faults.push(fault.message));
  await context.route(
    /^(?!file:)/,
    (route) =>
      requests.push(route.request().url()) &&
      route.fulfill({ contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' }),
  );
  try {
    await page.goto(pathToFileURL(made.path("viewer.html")) + hash);
    await steps(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
  if (!mayAsk) assert.deepEqual(requests, []);
  return requests;
}

/** Types a text, and gives the sentence that answers it. */
export async function ask(page, text) {
  await page.fill("#address", text);
  await page.press("#address", "Enter");
  return page.textContent("#answer");
}

export async function finish() {
  await browser?.close();
  rmSync(root, { recursive: true });
}
