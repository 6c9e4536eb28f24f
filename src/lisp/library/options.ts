import { KEYWORD } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";

const optionNames = new WeakMap<Sym, string>();

function optionName(key: Value): string {
  if (!(key instanceof Sym && key.home === KEYWORD)) return "";
  let name = optionNames.get(key);
  if (name === undefined) optionNames.set(key, (name = key.name.toLowerCase()));
  return name;
}

/** Reads alternating keywords and values, for a function whose older calling sequence rules out `&key`. */
export function optionsOf<Name extends string>(
  args: readonly Value[],
  names: readonly Name[],
): Partial<Record<Name, Value>> {
  const options: Partial<Record<Name, Value>> = {};
  for (let i = 0; i < args.length; i += 2) {
    const key = args[i];
    const name = optionName(key) as Name;
    if (!names.includes(name)) {
      throw new LispError("~S is not one of this function's keywords.", [key], "sys:undefined-keyword-argument", {
        ":keyword": key,
        ":value": args[i + 1] ?? null,
      });
    }
    if (i + 1 === args.length) throw new LispError("The keyword ~S has no value after it.", [key]);
    if (options[name] === undefined) options[name] = args[i + 1];
  }
  return options;
}
