// Installs the locked dependencies if they are missing or stale. It may use nothing but Node itself.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");

function packagesIn(lockFile) {
  return JSON.parse(readFileSync(join(root, lockFile), "utf8")).packages;
}

function dependenciesAreCurrent() {
  // npm writes this record last, so an interrupted install has none.
  const record = "node_modules/.package-lock.json";
  if (!existsSync(join(root, record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" ||
      (path in installed ? installed[path].version === version && existsSync(join(root, path)) : optional),
  );
}

if (!dependenciesAreCurrent()) {
  console.error("Installing dependencies (npm ci)");
  const command = "npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error("npm ci failed.");
}
