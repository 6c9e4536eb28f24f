let copies = 0;

/**
 * Evaluates `source` with the names of `scope` in sight. The engine learns about calls and types once for each piece of
 * source, so closures of one function are slow if they call different things; code made here is never shared.
 */
export const ownCode = <T>(scope: Record<string, unknown>, source: string): T =>
  new Function(...Object.keys(scope), `"use strict";${source}//${++copies}`)(...Object.values(scope)) as T;
