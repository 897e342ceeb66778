import { realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import { LIMITS } from "../base/limits";
import { decode } from "../files/decode";
import { STANDARD_INPUT } from "./bytes";
import { reasonOf, Refusal } from "../files/refusal";

/** The file as git has it at a revision; undefined if it was not there yet. Throws a `Refusal` if git cannot tell. */
export async function textAtRevision(path: string, revision: string, encoding?: string): Promise<string | undefined> {
  if (path === STANDARD_INPUT) throw new Refusal("--against needs a file under git, not standard input.");
  const file = realpathSync.native(path);
  // Few runs need it, and it is slow to load.
  const { execFile } = await import("node:child_process");
  const git = async (...args: string[]): Promise<Buffer> =>
    (await promisify(execFile)("git", args, { cwd: dirname(file), encoding: "buffer", maxBuffer: LIMITS.fileSize * 4 }))
      .stdout;
  try {
    const commit = String(await git("rev-parse", "--verify", "--end-of-options", revision)).trim();
    const blob = /^\d+ blob (\w+)/.exec(
      String(await git("--literal-pathspecs", "ls-tree", commit, "--", basename(file))),
    );
    return blob ? decode(await git("cat-file", "blob", blob[1]), encoding).text : undefined;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const said = String((error as { stderr?: Buffer }).stderr ?? "").trim();
    if (/not a git repository/.test(said)) throw new Refusal("--against needs git, but this file is in no repository.");
    if (/Needed a single revision|not a tree object/.test(said)) {
      throw new Refusal(`git has no revision ${revision} here. A shallow clone must fetch it first.`);
    }
    throw new Refusal(`Cannot get it at ${revision} from git: ${said.split("\n")[0] || reasonOf(error)}.`);
  }
}
