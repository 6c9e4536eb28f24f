import type { Sym } from "../../data/symbol.ts";
import {
  type CallCode,
  type Code,
  type CodeContext,
  type Exit,
  type Lambda,
  type Node,
  Target,
  Variable,
} from "../ast.ts";
import { bindCode, unbindCode } from "./binding-code.ts";
import { Label, Listing } from "./listing.ts";
import { Slots } from "./slots.ts";

/** The room to pass to a callee, by which of its values are wanted. */
const ROOM = { first: "e", all: "e|1", asCaller: "e|d&1" };

/** Where a node's value goes: nowhere, back to the caller, or into a slot, with or without its other values. */
type Destination = "effect" | "return" | { readonly slot: string; readonly allValues?: true };

interface JumpTarget {
  readonly label: Label;
  readonly bindings: readonly Sym[];
  readonly destination: Destination;
}

/** Whether evaluating a node could assign a local variable. Errs toward yes. */
function mayAssign(node: Node): boolean {
  if (node.kind === "operation") return node.args.some(mayAssign);
  return node.kind !== "constant" && node.kind !== "local" && node.kind !== "lambda";
}

/**
 * Writes the statements for the body of one lambda. In them `d` is the room that it was called with, `e` the room
 * left after its own frame, and `b` the binding depth at entry.
 */
export class BodyGenerator {
  readonly listing = new Listing();
  readonly slots: Slots;
  bindsSpecials = false;
  mostOperands = 0;
  readonly tailCalls: number[] = [];
  /** The special bindings that this function has in force at the point reached. */
  private bindings: readonly Sym[] = [];
  private readonly targets = new Map<Target, JumpTarget>();

  constructor(
    private readonly context: CodeContext,
    captured: readonly Variable[],
    private readonly closure: (lambda: Lambda, slots: Slots) => string,
    private readonly spellCall: (code: CallCode, room: string) => string,
  ) {
    this.slots = new Slots(this.listing, captured);
  }

  /** Starts the scope of a variable whose value is in `slot`. */
  establish(variable: Variable, slot: string): void {
    if (variable.isBoxed) this.listing.add(`${slot}=new Cell(${slot});`);
    this.slots.assign(variable, slot);
  }

  generate(node: Node, to: Destination): void {
    this.slots.within(() => this.dispatch(node, to));
  }

  private dispatch(node: Node, to: Destination): void {
    switch (node.kind) {
      case "constant":
      case "local":
      case "location":
      case "lambda":
        return to === "effect" ? undefined : this.deliverCode(this.leafCode(node), to);
      case "assign": {
        const value = this.operand(node.value, true);
        this.listing.add(`${this.slots.nameOf(node.variable)}${node.variable.isBoxed ? ".value" : ""}=${value};`);
        return to === "effect" ? undefined : this.deliver(value, to);
      }
      case "progn":
        return node.forms.forEach((form, i) => this.generate(form, i === node.forms.length - 1 ? to : "effect"));
      case "if":
        return this.conditional(node, to);
      case "or":
        return this.disjunction(node, to);
      case "not":
        return this.deliver(`${this.operand(node.value, true)}===null?T:null`, to);
      case "let":
        return this.let(node, to);
      case "block": {
        const label = new Label();
        this.targets.set(node.target, { label, bindings: this.bindings, destination: to });
        this.generate(node.body, to);
        return this.listing.land(label);
      }
      case "tagbody":
        return this.tagbody(node.items, to);
      case "exit":
        return node.replacement ? this.generate(node.replacement, "effect") : this.exit(node);
      case "result": {
        const slot = this.slotFor(to);
        this.generate(node.value, { slot, allValues: true });
        return this.deliver(slot, to);
      }
      case "operation":
        return this.deliverCode(this.codeOf(node), to);
    }
  }

  private leafCode(node: Node & { kind: "constant" | "local" | "location" | "lambda" }): Code {
    if (node.kind === "constant") return { kind: "value", js: this.context.constant(node.value) };
    if (node.kind === "lambda") return { kind: "value", js: this.closure(node, this.slots) };
    const { variable } = node;
    const name = this.slots.nameOf(variable);
    if (node.kind === "location" || !variable.isBoxed) return { kind: "value", js: name };
    if (!variable.isLocated) return { kind: "value", js: `${name}.value` };
    // Through a locative, even a local variable can be made unbound.
    return { kind: "call", call: () => `readCell(${name},${this.context.constant(variable.name)})` };
  }

  private codeOf({ coder, args }: Node & { kind: "operation" }): Code {
    const lastAssigning = args.findLastIndex(mayAssign);
    this.mostOperands = Math.max(this.mostOperands, args.length);
    return coder(
      args.map((arg, i) => this.operand(arg, i >= lastAssigning)),
      this.context,
    );
  }

  /** A literal or a JavaScript variable with the node's value. `isUsedAtOnce`: no assignment comes before the use. */
  private operand(node: Node, isUsedAtOnce: boolean): string {
    if (node.kind === "constant") return this.context.constant(node.value);
    if (node.kind === "local" && !node.variable.isBoxed && (isUsedAtOnce || !node.variable.isAssigned)) {
      return this.slots.nameOf(node.variable);
    }
    const slot = this.slots.take();
    this.generate(node, { slot });
    return slot;
  }

  private slotFor(to: Destination): string {
    return typeof to === "object" ? to.slot : this.slots.take();
  }

  private deliver(js: string, to: Destination): void {
    if (to === "return") {
      if (this.bindings.length === 0) return this.listing.add(`return ${js};`);
      const slot = this.slots.take();
      this.listing.add(`${slot}=${js};`);
      this.unbindTo([]);
      this.listing.add(`return ${slot};`);
    } else if (to === "effect") this.listing.add(/^\w+$/.test(js) ? "" : `${js};`);
    else if (to.slot !== js) this.listing.add(`${to.slot}=${js};`);
  }

  private deliverCode(code: Code, to: Destination): void {
    if (code.kind === "value") return this.deliver(code.js, to);
    if (code.kind === "test") return this.deliver(`${code.js}?T:null`, to);
    const wantsAll = typeof to === "object" && to.allValues === true;
    if (code.kind === "values") {
      return this.deliver(to === "return" ? `d&1?${code.all}:${code.first}` : wantsAll ? code.all : code.first, to);
    }
    const slot = this.slotFor(to);
    const { shortcut } = code;
    const attempt = shortcut ? `${shortcut.guard}&&(${slot}=${shortcut.test}?T:null,true)` : code.attempt?.(slot);
    this.call(code, slot, to === "return" ? ROOM.asCaller : wantsAll ? ROOM.all : ROOM.first, attempt);
    if (to === "return" && this.bindings.length === 0) this.tailCalls.push(this.listing.position);
    this.deliver(slot, to);
  }

  private call(code: CallCode, slot: string, room: string, attempt?: string): void {
    const suspended = `(${slot}=${this.spellCall(code, room)})===void 0`;
    const isRare = code.attempt !== undefined || code.shortcut !== undefined;
    this.listing.suspendIf(attempt ? `!(${attempt})&&${suspended}` : suspended, isRare);
  }

  /** Jumps to `label` if the node's truth is `when`, and otherwise goes on. */
  private branch(node: Node, when: boolean, label: Label): void {
    if (node.kind === "constant") return (node.value !== null) === when ? this.listing.jump(label) : undefined;
    if (node.kind === "not") return this.branch(node.value, !when, label);
    if (node.kind === "or") return this.branchOnPair(node.first, node.second, true, when, label);
    if (node.kind === "if" && node.else.kind === "constant" && node.else.value === null) {
      return this.branchOnPair(node.test, node.then, false, when, label);
    }
    this.slots.within(() => {
      const isTrue = (js: string): string => `${js}${when ? "!==" : "==="}null`;
      if (node.kind !== "operation") return this.listing.jump(label, isTrue(this.operand(node, true)));
      const code = this.codeOf(node);
      const holds = (test: string): string => (when ? test : `!(${test})`);
      if (code.kind === "test") return this.listing.jump(label, holds(code.js));
      const slot = this.slots.take();
      const past = new Label();
      if (code.kind === "call" && code.shortcut) {
        this.listing.add(`if(${code.shortcut.guard}){`);
        this.listing.jump(label, holds(code.shortcut.test));
        this.listing.jump(past);
        this.listing.add("}");
        this.call(code, slot, ROOM.first);
      } else this.deliverCode(code, { slot });
      this.listing.jump(label, isTrue(slot));
      this.listing.land(past);
    });
  }

  /** For `or`, whose first operand decides when it is true, and `and`, whose first decides when it is false. */
  private branchOnPair(first: Node, second: Node, decisive: boolean, when: boolean, label: Label): void {
    const past = new Label();
    this.branch(first, decisive, decisive === when ? label : past);
    this.branch(second, when, label);
    this.listing.land(past);
  }

  private conditional(node: Node & { kind: "if" }, to: Destination): void {
    const end = new Label();
    // A chain of clauses is followed in a loop, so that a long COND needs no deep stack.
    let rest: Node = node;
    for (; rest.kind === "if"; rest = rest.else) {
      const next = new Label();
      this.branch(rest.test, false, next);
      this.generate(rest.then, to);
      const fallsToEnd = to === "effect" && rest.else.kind === "constant";
      if (to !== "return" && rest.then.kind !== "exit" && !fallsToEnd) this.listing.jump(end);
      this.listing.land(next);
    }
    this.generate(rest, to);
    this.listing.land(end);
  }

  private disjunction({ first, second }: Node & { kind: "or" }, to: Destination): void {
    const end = new Label();
    if (to === "effect") this.branch(first, true, end);
    else {
      this.slots.within(() => {
        const value = this.operand(first, true);
        this.listing.add(`if(${value}!==null){`);
        this.deliver(value, to);
        if (to !== "return") this.listing.jump(end);
        this.listing.add("}");
      });
    }
    this.generate(second, to);
    this.listing.land(end);
  }

  private let({ bindings, body }: Node & { kind: "let" }, to: Destination): void {
    const outer = this.bindings;
    const slots = bindings.map(({ value }) => {
      const slot = this.slots.take();
      this.generate(value, { slot });
      return slot;
    });
    bindings.forEach(({ target }, i) => {
      if (target instanceof Variable) return this.establish(target, slots[i]);
      this.listing.add(bindCode(target, slots[i], this.context));
      this.bindings = [...this.bindings, target];
      this.bindsSpecials = true;
    });
    this.generate(body, to);
    if (to !== "return") this.unbindTo(outer);
    this.bindings = outer;
    for (const { target } of bindings) if (target instanceof Variable) this.slots.release(target);
  }

  private unbindTo(outer: readonly Sym[]): void {
    for (const symbol of this.bindings.slice(outer.length).reverse()) {
      this.listing.add(unbindCode(symbol, this.context));
    }
  }

  private tagbody(items: readonly (Node | Target)[], to: Destination): void {
    for (const item of items) {
      if (item instanceof Target) {
        this.targets.set(item, { label: new Label(), bindings: this.bindings, destination: "effect" });
      }
    }
    for (const item of items) {
      if ("kind" in item) this.generate(item, "effect");
      else this.listing.place(this.jumpTarget(item).label);
    }
    this.deliver("null", to);
  }

  private exit({ target, value }: Exit): void {
    const { label, bindings, destination } = this.jumpTarget(target);
    if (value) this.generate(value, destination);
    if (destination === "return") return;
    this.unbindTo(bindings);
    this.listing.jump(label);
  }

  private jumpTarget(target: Target): JumpTarget {
    return this.targets.get(target) as JumpTarget;
  }
}
