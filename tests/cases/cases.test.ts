import { afterAll, describe, expect, test } from "vitest";
import { caseFiles, COMPLETE_FILES, faultOf, notPassing, readCases } from "../support/cases.ts";
import { DrivePool } from "../support/drive.ts";

const pool = new DrivePool();
afterAll(() => pool.stop());

const excused = notPassing();

describe.concurrent.each(caseFiles())("%s", (file) => {
  for (const each of readCases(file)) {
    const isExcused = excused.has(each.id) && !COMPLETE_FILES.includes(file);
    test.skipIf(isExcused)(`${each.id} (${each.ref})`, async () => {
      expect(await pool.use((drive) => faultOf(each, drive))).toBeUndefined();
    });
  }
});
