import { sym } from "../../data/standard-packages.ts";
import { operation } from "../ast.ts";
import { globalCall } from "../operations.ts";
import { specialForm } from "./special-form.ts";

// These make bindings that last until the innermost LET or function around them ends.

for (const [name, lambdaList, documentation, binder] of [
  ["%bind", "locative value", "Binds the cell that LOCATIVE points to", "si:%bind-place"],
  ["bind", "locative value", "The older name of %BIND: binds the cell that LOCATIVE points to", "si:%bind-place"],
  [
    "sys:%using-binding-instances",
    "instance-list",
    "Binds each variable of INSTANCE-LIST, as %BINDING-INSTANCES makes it, to its cell",
    "si:%bind-instances",
  ],
]) {
  specialForm(
    name,
    lambdaList,
    `${documentation}, until the innermost LET, PROG or function around this form ends.`,
    function* (args, environment, analyzer) {
      const operands = yield* analyzer.forms(args, environment);
      analyzer.bindsPlaces = true;
      return operation(globalCall(sym(binder)), ...operands);
    },
  );
}
