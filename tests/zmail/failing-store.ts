import { StoreError } from "../../src/fs/stores/store.ts";

/**
 * A store whose changes fail once `fuse.left` of them have been made. With `fuse.isLate`, the first to fail is made all
 * the same, as when the power goes between a commit and its answer.
 */
export function failingStore(store, fuse) {
  return new Proxy(store, {
    get:
      (_, name) =>
      (...args) => {
        if (!["create", "update", "move", "remove"].includes(name) || fuse.left-- > 0) return store[name]?.(...args);
        const made = fuse.isLate && fuse.left === -1 ? store[name](...args) : Promise.resolve();
        return made.then(() => Promise.reject(new StoreError("The disk is full.", "full")));
      },
    has: () => false,
  });
}
