/** A long computation, which yields the fraction of it that is done after each small step. */
export type Work<T> = Generator<number, T, void>;

export function finished<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function* mapping<Item, T>(items: readonly Item[], each: (item: Item, index: number) => T): Work<T[]> {
  const results: T[] = [];
  for (const item of items) yield results.push(each(item, results.length)) / items.length;
  return results;
}
