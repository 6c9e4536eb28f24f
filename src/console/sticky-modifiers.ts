import type { Modifier } from "./key-names.ts";

/** Shift keys that the host's keyboard lacks or its browser steals: each stays down for one key or click. */
export class StickyModifiers {
  private readonly latched = new Set<Modifier>();
  /** By the host key that holds each down. */
  private readonly held = new Map<string, Modifier>();
  onChange: (down: readonly Modifier[]) => void = () => {};

  toggle(modifier: Modifier): void {
    if (!this.latched.delete(modifier)) this.latched.add(modifier);
    this.onChange(this.down);
  }

  hold(hostKey: string, modifier: Modifier): void {
    this.held.set(hostKey, modifier);
    this.toggle(modifier);
  }

  release(hostKey: string): void {
    if (this.held.delete(hostKey)) this.onChange(this.down);
  }

  /** The modifiers for this key or click. */
  take(): Modifier[] {
    const { down } = this;
    this.latched.clear();
    if (down.length > 0) this.onChange(this.down);
    return down;
  }

  clear(): void {
    this.held.clear();
    this.latched.clear();
    this.onChange([]);
  }

  private get down(): Modifier[] {
    return [...this.latched, ...this.held.values()];
  }
}
