// `hornet export` and `hornet import`.
import { createWriteStream, existsSync, openAsBlob } from "node:fs";
import { rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { exportDisk } from "../fs/archive/export-disk.ts";
import { describeImport, importDisk } from "../fs/archive/import-disk.ts";
import { DirectoryStore, LABEL } from "../fs/stores/directory-store.ts";

export async function exportToFile(disk: string, file: string): Promise<void> {
  if (!existsSync(join(disk, LABEL))) throw new Error(`There is no disk in ${disk}.`);
  if (existsSync(file)) throw new Error(`${file} exists already. Name another file, or remove that one.`);
  const { zip, count } = await exportDisk(await DirectoryStore.open(disk));
  await pipeline(zip.stream(), createWriteStream(file, { flags: "wx", flush: true })).catch(
    async (error: NodeJS.ErrnoException) => {
      if (error.code !== "EEXIST") await rm(file, { force: true });
      throw new Error(`Cannot write ${file}: ${error.message}`);
    },
  );
  console.log(`Exported ${count} file${count === 1 ? "" : "s"} to ${file}.`);
}

export async function importFromFile(disk: string, file: string): Promise<void> {
  if (!(await stat(file).catch(() => undefined))?.isFile())
    throw new Error(`Cannot read ${file}: there is no such file.`);
  const report = await importDisk(await DirectoryStore.open(disk), await openAsBlob(file));
  console.log(describeImport(report));
  if (report.problems.length > 0) process.exitCode = 1;
}
