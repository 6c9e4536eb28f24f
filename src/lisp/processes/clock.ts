/** Time, as the host keeps it. */
export interface ClockPort {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back after `ms`; 0 only gives way to the event loop. Returns a function that cancels. */
  setTimer(callback: () => void, ms: number): () => void;
}

export const clock = {
  port: {
    now: Date.now,
    setTimer(callback, ms) {
      const timer = setTimeout(callback, ms);
      return () => clearTimeout(timer);
    },
  } as ClockPort,
  /** Lets the scheduler notice a wait function that depends on the time, and poll it. */
  wasRead: false,
};

/** The only way for a primitive to read the time. */
export function now(): number {
  clock.wasRead = true;
  return clock.port.now();
}
