import type { ClockPort } from "../lisp/processes/clock.ts";

/** The real time. `nextTurn` calls back as soon as the host has handled its pending events. */
export function createClock(nextTurn: (callback: () => void) => void): ClockPort {
  return {
    now: Date.now,
    setTimer(callback, milliseconds) {
      if (milliseconds > 0) {
        const timer = setTimeout(callback, milliseconds);
        return () => clearTimeout(timer);
      }
      let isWanted = true;
      nextTurn(() => isWanted && callback());
      return () => (isWanted = false);
    },
  };
}
