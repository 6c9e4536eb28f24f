import type { Sym } from "../../data/symbol.ts";
import { SCOPE_MARK } from "../../runtime/bindings.ts";
import type { CodeContext } from "../ast.ts";

// The statements for special bindings. Fast code has `bind` and `unbind` of runtime/bindings.ts written out, because
// the engine inlines only a few calls in each function.

export function bindCode(symbol: Sym, value: string, context: CodeContext): string {
  if (symbol === SCOPE_MARK) return "bind(SCOPE_MARK,null);";
  const name = context.constant(symbol);
  if (context.isCompact) return `bind(${name},${value});`;
  const cell = `const s=${name}.holder,c=B.top.inner??extend(B.top)`;
  return `{${cell};c.value=${value};if(c.symbol!==s)c.symbol=s;c.other=s.place;s.place=B.top=c}`;
}

export function unbindCode(symbol: Sym, context: CodeContext): string {
  if (symbol === SCOPE_MARK) return "unbindScope();";
  if (context.isCompact) return "unbind();";
  return "{const c=B.top;c.symbol.place=c.other;B.top=c.outer;if(c.isShared)c.outer.inner=void 0;else c.value=0}";
}
