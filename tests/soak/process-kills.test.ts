import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Client } from "../support/client.ts";
import { Drive } from "../support/drive.ts";
import { scratchFolders } from "../support/scratch.ts";
import { expectSurvival, KILLS, type Round, saveUntilKilled } from "./saves.ts";

const newFolder = scratchFolders();

test(
  `${KILLS} kills of the process during saves lose no acknowledged save, and leave no partial file`,
  { timeout: 1_800_000 },
  async ({ onTestFinished }) => {
    const mount = newFolder();
    const drive = new Drive(["--disk", newFolder(), "--mount", mount]);
    onTestFinished(() => drive.stop());
    const machine = new Client((step) => drive.step(step as object));
    let completed = 0;
    let last: Round | undefined;
    for (let round = 0; round <= KILLS; round++) {
      if (last && (await expectSurvival(machine, last))) completed++;
      const file = round % 3 === 2 ? `HOST:f${round}.text` : `LM:SOAK;F${round}.TEXT`;
      if (round < KILLS) last = await saveUntilKilled(machine, file, round, () => drive.stop());
    }
    await machine.put("HOST:last.text", "");
    expect(readdirSync(mount).filter((name) => !name.endsWith(".text"))).toEqual([]);
    console.log(`Of ${KILLS} saves under way, ${completed} were there whole and the others were absent.`);
  },
);
