const addresses = new WeakMap<object, number>();
let nextAddress = 0o1000000;

/** A number that tells an object from every other, given out when first asked for. */
export function addressOf(object: object): number {
  let address = addresses.get(object);
  if (address === undefined) addresses.set(object, (address = nextAddress++));
  return address;
}
