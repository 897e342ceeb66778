/** Keeps V8's compiled code between runs: compiling the command takes longer than checking most grammars. */
import { isAscii } from "node:buffer";
import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

/** Installations and versions of Node share this many files, so that old ones do not pile up. */
const FILE_COUNT = 16;
const CHECKSUM_BYTES = 4;

/** Runs a CommonJS bundle. A cache that is missing, stale, damaged or cannot be written only costs time. */
export function runCached(path: string): void {
  const source = readFileSync(path);
  const file = attempt(() => cacheFileFor(path));
  // V8 checks only the length of the source, and trusts the data.
  const checksumOf = (data: Buffer): number => crc32(data, crc32(source));
  const cachedData = file === undefined ? undefined : attempt(() => read(file, checksumOf));
  const text = source.toString(isAscii(source) ? "latin1" : "utf8");
  const script = new Script(`(function(require,module,exports,__filename,__dirname){${text}\n})`, {
    filename: path,
    cachedData,
  });
  // At the end, the data also holds the functions that the run has called.
  if (file !== undefined && (!cachedData || script.cachedDataRejected))
    process.once("exit", () => attempt(() => write(file, script.createCachedData(), checksumOf)));
  script.runInThisContext()(require, module, module.exports, path, dirname(path));
}

/** The data is code, so it is kept only in a folder that no other user can write to. */
function cacheFileFor(path: string): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  // Windows has no user ids, and a temporary folder for each user.
  const user = process.geteuid?.();
  const folder = join(tmpdir(), `lr-lens-cache-${user ?? "user"}`);
  if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { mode: 0o700 });
  const found = lstatSync(folder);
  const isPrivate = user === undefined || (found.uid === user && (found.mode & 0o077) === 0);
  if (!found.isDirectory() || !isPrivate) return undefined;
  return join(folder, String(crc32(process.version + path) % FILE_COUNT));
}

function read(file: string, checksumOf: (data: Buffer) => number): Buffer | undefined {
  const content = readFileSync(file);
  const data = content.subarray(0, -CHECKSUM_BYTES);
  return content.readUInt32LE(data.length) === checksumOf(data) ? data : undefined;
}

function write(file: string, data: Buffer, checksumOf: (data: Buffer) => number): void {
  const content = Buffer.concat([data], data.length + CHECKSUM_BYTES);
  content.writeUInt32LE(checksumOf(data), data.length);
  const temporary = `${file}.${process.pid}`;
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
