import { Cons } from "../../data/cons.ts";
import { form } from "../../data/forms.ts";
import { T } from "../../data/standard-packages.ts";
import { freshSymbol, type Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import type { Task } from "../../runtime/task.ts";
import { Accumulators, findAccumulation } from "./accumulators.ts";
import { DRIVER_KEYWORDS, readDrivers } from "./drivers.ts";
import { letForm } from "./patterns.ts";
import { blankValue, finishForm, LoopPlan } from "./plan.ts";
import { keywordName, progn, Tokens } from "./tokens.ts";

/** The value of a conditional's test, which its first clause may call IT. */
interface TestValue {
  variable?: Sym;
}

class ClauseReader {
  readonly plan = new LoopPlan();
  private readonly accumulators = new Accumulators(this.plan);

  constructor(private readonly tokens: Tokens) {}

  *readClause(): Task<void> {
    const { tokens, plan } = this;
    const driver = tokens.accept(...DRIVER_KEYWORDS);
    if (driver) yield* readDrivers(driver, tokens, plan);
    else if (tokens.accept("with")) this.readBindings();
    else if (tokens.accept("initially")) plan.prologue.push(tokens.expression());
    else if (tokens.accept("finally")) this.readEpilogue();
    else if (tokens.accept("named")) plan.name = tokens.next();
    else if (tokens.accept("nodeclare")) tokens.next();
    else plan.addBody(this.joinedClauses());
    plan.closeContour();
  }

  private leave(value: Value): Value {
    return form("return-from", this.plan.name, value);
  }

  private readBindings(): void {
    const { tokens } = this;
    do {
      tokens.accept("with");
      const pattern = tokens.next();
      const blank = blankValue(tokens.dataType());
      this.plan.bind(pattern, tokens.accept("=") ? tokens.expression() : pattern instanceof Cons ? null : blank);
    } while (tokens.accept("and"));
  }

  private readEpilogue(): void {
    const { tokens } = this;
    this.plan.epilogue.push(tokens.accept("return") ? this.leave(tokens.expression()) : tokens.expression());
  }

  private joinedClauses(it?: TestValue): Value {
    const forms = [this.bodyClause(it)];
    while (this.tokens.accept("and")) forms.push(this.bodyClause());
    return progn(forms);
  }

  private bodyClause(it?: TestValue): Value {
    const { tokens } = this;
    const token = tokens.next();
    const keyword = keywordName(token);
    const operand = (): Value => (it && tokens.accept("it") ? (it.variable = freshSymbol()) : tokens.expression());
    switch (keyword) {
      case "do":
      case "doing":
        return operand();
      case "return":
        return this.leave(operand());
      case "while":
        return form("if", operand(), null, finishForm());
      case "until":
        return form("if", operand(), finishForm());
      case "always":
      case "never":
        this.plan.result ??= T;
        return form("if", keyword === "always" ? form("not", operand()) : operand(), this.leave(null));
      case "thereis": {
        const found = freshSymbol();
        return letForm([[found, operand()]], form("if", found, this.leave(found)));
      }
      case "when":
      case "if":
      case "unless":
        return this.conditional(operand(), keyword === "unless");
    }
    const accumulation = findAccumulation(keyword);
    if (!accumulation) throw new LispError("~S does not begin a clause that LOOP allows here.", [token]);
    const value = operand();
    const dataType = tokens.dataType();
    const name = tokens.accept("into") ? tokens.next() : null;
    return accumulation.code(this.accumulators.find(name, accumulation.kind, dataType ?? tokens.dataType()), value);
  }

  private conditional(test: Value, negated: boolean): Value {
    const it: TestValue = {};
    const branches = [this.joinedClauses(it), this.tokens.accept("else") ? this.joinedClauses() : null];
    if (negated) branches.reverse();
    const code = form("if", it.variable ?? test, ...branches);
    return it.variable ? letForm([[it.variable, test]], code) : code;
  }
}

/** The code for the clauses of a LOOP. */
export function* expandClauses(clauses: Value): Task<Value> {
  const tokens = new Tokens(clauses);
  const reader = new ClauseReader(tokens);
  while (!tokens.atEnd) yield* reader.readClause();
  return reader.plan.assemble();
}
