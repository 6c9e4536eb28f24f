import { describe, expect, test } from "vitest";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { callDirectly } from "../../src/machine/routes.ts";
import { failingStore } from "../zmail/failing-store.ts";
import { boot, INBOX, PRIMARY } from "../zmail/machine.ts";
import { babylOf, letter, mboxOf, raw } from "../zmail/samples.ts";

const OTHER = "LM:USER;OTHER.TEXT";
const ON_SERVER = ["dune", "elm"];

/** An account that hands over one message at a time. */
const mail = callDirectly({
  "mail/account": async () => ({ address: "me@example.org", fetches: true, sends: false }),
  async "mail/fetch"({ receipts }) {
    const next = Number(receipts.trim().split("\n").at(-1));
    if (next === ON_SERVER.length) return { messages: [], remaining: 0 };
    return { messages: [raw(letter(ON_SERVER[next]))], receipt: `${next + 1}`, remaining: ON_SERVER.length - next - 1 };
  },
});

/** Cuts the machine off at each storage step of `keys` in turn, and has a new one `check` the disk. */
async function atEachStep(isLate, prepare, keys, check) {
  for (let steps = 0; ; steps++) {
    const [store, fuse] = [new MemoryStore(), { left: Infinity, isLate }];
    const first = await boot({ store: failingStore(store, fuse), mail });
    await prepare(first);
    fuse.left = steps;
    await first.keys(keys);
    const wasCut = fuse.left < 0;
    first.stop();
    const second = await boot({ store, mail });
    await check(second, wasCut);
    second.stop();
    if (!wasCut) return steps;
  }
}

const WITH_GMSGS = "(setq zwei:*run-gmsgs-p* t)";

describe.each([
  ["before", false],
  ["just after", true],
])("cut off %s each storage step", (_, isLate) => {
  test("Get New Mail leaves every message exactly once", async () => {
    const prepare = async (m) => {
      await m.put(PRIMARY, babylOf("amber"));
      await m.put(INBOX, mboxOf("birch", "cedar"));
      await m.put("LM:MSGS;MAIL.TEXT", mboxOf("fern"));
      await m.eval(WITH_GMSGS);
    };
    const steps = await atEachStep(isLate, prepare, "System M G", async (m) => {
      await m.eval(WITH_GMSGS);
      await m.keys("System M G G S");
      expect((await m.bodies()).toSorted()).toEqual(["amber", "birch", "cedar", "dune", "elm", "fern"]);
    });
    expect(steps).toBeGreaterThan(15);
  }, 900_000);

  test("Save Files leaves every message exactly once, even of two files that exchange some", async () => {
    const prepare = async (m) => {
      await m.put(PRIMARY, babylOf("amber", "birch"));
      await m.put(OTHER, babylOf("cedar", "dune"));
      await m.do("System M I", `>${PRIMARY}`, "O", `>${OTHER}`, "E", "I", `>${OTHER}`, "1 J O", `>${PRIMARY}`);
    };
    await atEachStep(isLate, prepare, "S", async (m, wasCut) => {
      await m.do("System M I", `>${PRIMARY}`, "I", `>${OTHER}`, "S");
      const [primary, other] = [await m.bodies(), await m.bodies(OTHER)];
      expect([...primary, ...other].toSorted()).toEqual(["amber", "birch", "cedar", "dune"]);
      if (!wasCut) expect([primary.join(), other.join()]).toEqual(["birch,cedar", "dune,amber"]);
    });
  }, 900_000);
});
