import type { Shift } from "./key-names.ts";

/** Shift keys that the host's keyboard lacks or its browser steals: each stays down for one key or click. */
export class StickyModifiers {
  private readonly latched = new Set<Shift>();
  /** By the host key that holds each down. */
  private readonly held = new Map<string, Shift>();
  private readonly watchers: ((down: readonly Shift[]) => void)[] = [];

  get down(): Shift[] {
    return [...this.latched, ...this.held.values()];
  }

  /** Calls `watcher` now and at each change. */
  watch(watcher: (down: readonly Shift[]) => void): void {
    this.watchers.push(watcher);
    watcher(this.down);
  }

  toggle(shift: Shift): void {
    if (!this.latched.delete(shift)) this.latched.add(shift);
    this.report();
  }

  /** A key that `latches` also shifts the next key if it is only tapped. */
  hold(hostKey: string, shift: Shift, latches = true): void {
    this.held.set(hostKey, shift);
    if (latches) this.toggle(shift);
    else this.report();
  }

  release(hostKey: string): void {
    if (this.held.delete(hostKey)) this.report();
  }

  /** The shifts for this key or click. */
  take(): Shift[] {
    const { down } = this;
    this.latched.clear();
    if (down.length > 0) this.report();
    return down;
  }

  clear(): void {
    this.held.clear();
    this.latched.clear();
    this.report();
  }

  private report(): void {
    for (const watcher of this.watchers) watcher(this.down);
  }
}
