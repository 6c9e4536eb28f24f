// How the machine asks the host computer for something: over HTTP from the page, and directly on the command line.

/** Requests and answers are JSON values that may hold `Uint8Array`s. A route checks its own request. */
export type Route = (request: unknown) => Promise<unknown>;
export type Routes = Readonly<Record<string, Route>>;
export type CallRoute = (name: string, request: unknown) => Promise<unknown>;

export const ROUTE_PREFIX = "api/";
/** The one route that needs no token. It answers a `Handshake`. */
export const HANDSHAKE_ROUTE = "handshake";
export const TOKEN_HEADER = "x-hornet-token";

export interface Handshake {
  readonly token: string;
  readonly routes: readonly string[];
}

/** What crosses of an error. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly reason?: string;
}

export type Reply = { readonly answer: unknown } | { readonly failure: Failure };

export const errorFrom = (failure: Failure): Error => Object.assign(new Error(failure.message), failure);

export const noSuchRoute = (name: string): Error =>
  errorFrom({ name: "NoSuchRoute", message: `Nothing on the host computer answers ${name}.` });

export const callDirectly =
  (routes: Routes): CallRoute =>
  (name, request) =>
    Object.hasOwn(routes, name) ? routes[name](request) : Promise.reject(noSuchRoute(name));

const LENGTH_BYTES = 4;

/** The length of the JSON, the JSON, and then the bytes that it refers to as `{"$bytes": [offset, length]}`. */
export function packMessage(value: unknown): Uint8Array<ArrayBuffer> {
  const blobs: Uint8Array[] = [];
  let size = 0;
  const placeOf = (member: unknown): unknown => {
    if (!(member instanceof Uint8Array)) return member;
    blobs.push(member);
    return { $bytes: [(size += member.length) - member.length, member.length] };
  };
  // Members are replaced ahead of their turn, by which a Buffer would have spelled itself out as numbers.
  const json = JSON.stringify([value], (_key, each: unknown) => {
    if (Array.isArray(each)) return each.map(placeOf);
    if (typeof each !== "object" || each === null) return each;
    return Object.fromEntries(Object.entries(each).map(([key, member]) => [key, placeOf(member)]));
  });
  const head = new TextEncoder().encode(json);
  const message = new Uint8Array(LENGTH_BYTES + head.length + size);
  new DataView(message.buffer).setUint32(0, head.length);
  let offset = LENGTH_BYTES;
  for (const part of [head, ...blobs]) message.set(part, (offset += part.length) - part.length);
  return message;
}

export function unpackMessage(message: Uint8Array): unknown {
  const end = LENGTH_BYTES + new DataView(message.buffer, message.byteOffset, message.length).getUint32(0);
  const json = new TextDecoder().decode(message.subarray(LENGTH_BYTES, end));
  const [value] = JSON.parse(json, (_key, each: { $bytes?: [number, number] } | null) => {
    if (!each?.$bytes) return each;
    const [offset, length] = each.$bytes;
    if (!(offset >= 0 && end + offset + length <= message.length)) throw new Error("The message is cut short.");
    return new Uint8Array(message.subarray(end + offset, end + offset + length));
  }) as unknown[];
  return value;
}
