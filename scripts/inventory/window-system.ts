// How both checklists of the window manual are put to the machine.
import { askEach, type Checker, lispQuestion } from "./checker.ts";
import type { Row } from "./checklist.ts";

const HELPERS = `
  (defun with-required-flavors (flavor)
    "A flavor that can be asked in place of a mixin: the mixin, on a plain window."
    (let ((name (intern (format nil "PROBE-OF-~A" flavor))))
      (unless (si:flavor-defined-p name)
        (eval (list 'defflavor name nil (list flavor 'tv:window))))
      name))
  (defun all-handle-p (flavors operation)
    (loop for flavor in flavors always (si:get-flavor-handler-for flavor operation)))
  (defflavor scroll-probe ((sent nil)) (tv:basic-scroll-bar tv:window) :settable-instance-variables)
  (defmethod (scroll-probe :scroll-position) () (values 50 100 tv:line-height 10))
  (defmethod (scroll-probe :scroll-to) (&rest arguments) (setq sent (copylist arguments)))
  (defun scrolls-p (click expected)
    "True if CLICK on the third of ten lines sends the EXPECTED arguments of :SCROLL-TO."
    (let ((window (make-instance 'scroll-probe :character-height 10)))
      (send window :mouse-buttons-scroll click 0 (+ (send window :top-margin-size) (* 2 (send window :line-height))))
      (equal (send window :sent) expected)))`;

const SCROLL_BAR: Readonly<Record<string, string>> = {
  "Mouse-L": "#\\mouse-l-1 '(2 :relative)",
  "Mouse-L2": "#\\mouse-l-2 '(-7 :relative)",
  "Mouse-R": "#\\mouse-r-1 '(-2 :relative)",
  "Mouse-R2": "#\\mouse-r-2 '(7 :relative)",
  "Mouse-M": "#\\mouse-m-1 '(20 :absolute)",
};

const BLINKERS = "rectangular hollow-rectangular box ibeam character bitblt magnifying reverse-character"
  .split(" ")
  .map((name) => `tv:${name}-blinker`);
const SCROLLING = ["tv:menu", "tv:scroll-window", "tv:multiple-choice"];

/** Operations that the manual asks of each flavor built on their owner, and the system's flavors that are. */
const LEFT_TO_EACH_FLAVOR: Readonly<Record<string, readonly string[]>> = {
  "tv:sheet :expose": ["tv:screen", "tv:minimum-window"],
  "tv:sheet :deexpose": ["tv:screen", "tv:minimum-window"],
  "tv:blinker :size": BLINKERS,
  "tv:blinker :blink": BLINKERS,
  "tv:basic-scroll-bar :scroll-position": SCROLLING,
  "tv:basic-scroll-bar :scroll-to": SCROLLING,
  "tv:scroll-stuff-on-off-mixin :adjustable-size-p": ["tv:multiple-choice", "tv:choose-variable-values-window"],
};

/** What these mixins are documented to have comes from the window that they require. */
const FROM_THE_WINDOW = [
  "tv:line-truncating-mixin :truncate-line-out-flag",
  "tv:frame-forwarding-mixin :inferior-set-edges",
  "tv:basic-typeout-window :active-p",
  "tv:text-scroll-window :new-scroll-position",
];

const character = (name: string): string => (name.length === 1 ? `#/${name}` : `#\\${name}`);

/** Asks the table that the keyboard or the mouse process dispatches by. */
function keyQuestion({ name, owner }: Row): string {
  const [first, ...rest] = name.split(" ");
  const last = character((rest.at(-1) ?? "").replace("C-", ""));
  if (owner.startsWith("Scroll Bar")) return `(scrolls-p ${SCROLL_BAR[name]})`;
  if (name === "Mouse-L") return "(all-handle-p '(tv:window) :mouse-select)";
  if (name === "Mouse-R2") return "(functionp tv:*system-menu-function*)";
  if (name.startsWith("Roman"))
    return `(eql (tv:kbd-mouse-button ${character(name)}) ${name.length - "Roman-I".length})`;
  if (name === "System Help") return "(functionp 'tv:system-key-help)";
  if (first === "System" && rest.length > 0) return `(si:flavor-defined-p (second (assq ${last} tv:*system-keys*)))`;
  if (rest.length > 0) return `(functionp (second (assq ${last} tv:*escape-keys*)))`;
  return `(memq '${owner} (or (assq ${character(name)} tv:kbd-global-intercepted-characters)
                              (send tv:selected-window :asynchronous-character-p ${character(name)})
                              (assq ${character(name)} tv:kbd-intercepted-characters)))`;
}

function question(row: Row): string {
  const { kind, name, owner } = row;
  const key = `${owner} ${name}`;
  if (kind === "key") return keyQuestion(row);
  if (kind === "font") return `(plusp (tv:font-char-height ${name}))`;
  if (kind === "resource" && name.startsWith(":")) return `(typep (tv:mouse-get-blinker ${name}) 'tv:blinker)`;
  if (kind === "operation" && key in LEFT_TO_EACH_FLAVOR) {
    return `(all-handle-p '(${LEFT_TO_EACH_FLAVOR[key].join(" ")}) ${name})`;
  }
  if (FROM_THE_WINDOW.includes(key)) {
    const ask = kind === "operation" ? "si:get-flavor-handler-for" : "flavor-allows-init-keyword-p";
    return `(${ask} (with-required-flavors '${owner}) ${name})`;
  }
  return lispQuestion(row) ?? "nil";
}

export const checkWindowSystem: Checker = async (rows, machine) => {
  await machine.eval(HELPERS);
  return askEach(machine, rows.map(question));
};
