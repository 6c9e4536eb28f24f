export interface Row {
  readonly measure: string;
  readonly result: string;
  readonly target: string;
}

/** The milliseconds that each of several runs took, shortest first. */
export async function timings(runs: number, action: () => unknown): Promise<number[]> {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await action();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

export function spread(times: readonly number[]): string {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `${sorted[sorted.length >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`;
}

const SETTLING_MS = 40_000;
const IDLE_MS = 60_000;

/** The share of one core that is used while nothing happens. `cpuSeconds` reads the time used so far. */
export async function idleShare(cpuSeconds: () => number | Promise<number>): Promise<string> {
  const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  // The JavaScript engine goes on compiling and collecting for a while after a boot.
  await pause(SETTLING_MS);
  const before = await cpuSeconds();
  await pause(IDLE_MS);
  return `${((100 * ((await cpuSeconds()) - before) * 1000) / IDLE_MS).toFixed(2)}% of a core`;
}
