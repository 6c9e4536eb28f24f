// Opens each of ZMail's menus with the mouse, and asks the windows what they offer.
import type { Client } from "../../tests/support/client.ts";
import { lispText } from "./checker.ts";

const PROFILE = "L:Profile";
const PREDICATES = "L:Survey";
const FILTER = [PREDICATES, "L:New Filter"];
const UNIVERSE = [PREDICATES, "L:Universe: Selected Buffer"];
const OF_FILTER = [PROFILE, "M:Filters", "L:Sieve"];

/** The ways to the menus whose items make up each group of the checklist. Any other group is a right click on its name. */
const WAYS: Record<string, string[][]> = {
  "": [[]],
  "System Menu": [["R2:topic-amber"]],
  "Mode Line": [["R:--More Below--"]],
  "Summary Line": [["R:topic-amber"], ["M:Select File", "L:All", "R:topic-amber"]],
  "Mail / Bug": [["M:Mail"]],
  "Move to File": [["R:Move to File"], ["R:Map Over", "L:Move"]],
  Predicate: [[PREDICATES]],
  "Filter Definition": [FILTER],
  Universe: [UNIVERSE],
  "Universe Definition": [[...UNIVERSE, "L:New Universe"]],
  Experimental: [["R:Configure", "L:Experimental"]],
  Profile: [[PROFILE]],
  "Profile / Save": [[PROFILE, "R:Save"]],
  "Profile / Filters": [[PROFILE, "L:Filters"], [PROFILE, "M:Filters"], OF_FILTER],
  "Profile / Filters / Keywords": [[...OF_FILTER, "L:Keywords"]],
  "Profile / Filters / Mail files": [[...OF_FILTER, "L:Mail files"]],
  "Profile / Universes": [
    [PROFILE, "L:Universes"],
    [PROFILE, "M:Universes"],
    [PROFILE, "M:Universes", "L:Cosmos"],
  ],
  "Profile / Keywords": [[PROFILE, "M:Keywords"]],
  "Profile / File Options": [[PROFILE, "L:File Options", "L:LM:USER;BABYL.TEXT"]],
  "Profile / Hardcopy": [[PROFILE, "L:Hardcopy"]],
};

/** What stands on the screen for the rows that name a kind of item. */
const INSTANCES: Record<string, string> = { "(a keyword)": "garden", "(a filter)": "Sieve", "(name box)": "Noname-1" };

const HELPERS = `
  (defun offered-by (window)
    (append (mapcar #'tv:menu-item-string (remq nil (send-if-handles window :item-list)))
            (and (operation-handled-p window :set-margin-choices)
                 (mapcar #'car (symeval-in-instance window 'tv:margin-choices)))
            (and (typep window 'tv:basic-choose-variable-values) (mapcar #'second (listarray (send window :items))))
            (and (typep window 'tv:basic-multiple-choice) (mapcar #'second (symeval-in-instance window 'tv:choice-types)))
            (and (typep window 'zwei:zmail-choice-menu) (send window :label) (list (send window :label-string)))
            (mapcan #'offered-by (send window :exposed-inferiors))))
  (defun top-window () (car (send tv:main-screen :inferiors)))`;

async function offeredAfter(machine: Client, clicks: readonly string[]): Promise<string[]> {
  for (const click of clicks) {
    const [, button, on] = /^(\w+):(.*)/.exec(click) ?? [];
    await machine.click(button, on);
  }
  const offered = await machine.output(`(format t "~{~A~%~}" (offered-by (top-window)))`);
  // Leaving a menu with the mouse dismisses it, but a window with choice boxes needs one clicked.
  if (/^Do It$/m.test(offered)) await machine.click("L", "Abort");
  await machine.mouse(1020, 766);
  await machine.keys("Abort Abort");
  await machine.eval(`(send (zwei:find-zmail-frame) :request
                            #'(lambda () (zwei:select-zmail-buffer (car (zwei:file-zmail-buffers)))
                                         (send zwei:*editor* :set-configuration :both)))`);
  return offered.toLowerCase().split("\n");
}

/** For each row's name, such as "Sort / Date", whether that menu has that item. */
export async function menusOffer(machine: Client, names: readonly string[]): Promise<Map<string, boolean>> {
  await machine.eval(`${HELPERS} (zwei:define-filter sieve (msg) t) (zwei:define-universe cosmos () :all)`);
  const offered = new Map<string, string[]>();
  const answers = new Map<string, boolean>();
  for (const name of names) {
    const path = name.split(" / ");
    const [item, group] = [path.pop() as string, path.join(" / ")];
    if (!offered.has(group)) {
      const all: string[] = [];
      for (const way of WAYS[group] ?? [[`R:${group}`]]) all.push(...(await offeredAfter(machine, way)));
      offered.set(group, all);
    }
    answers.set(name, offered.get(group)?.includes((INSTANCES[item] ?? item).toLowerCase()) === true);
  }
  return answers;
}

/** Whether the mouse documentation line gives a button a meaning of its own on an item of the command menu. */
export async function buttonHasMeaning(machine: Client, item: string, button: string): Promise<boolean> {
  const [x, y] = await machine.eval(`(si:find-on-screen ${lispText(item)})`);
  await machine.mouse(Number(x), Number(y));
  return new RegExp(`  ${button[0].toUpperCase()}: (?!The same)`).test(await machine.screenText());
}
