import { gunzipSync } from "fflate";

const FOLDER = "../../dist/machine/parts/";
const urls = import.meta.glob<string>("../../dist/machine/parts/*.bin", {
  query: "?url",
  import: "default",
  eager: true,
});

/** Fetches a part of the band. The request blocks, which only the worker feels, because a call cannot wait for it. */
export function readPart(name: string): Uint8Array {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", urls[`${FOLDER}${name}.bin`], false);
    request.responseType = "arraybuffer";
    request.send();
  } catch {
    // The status stays 0.
  }
  if (request.status === 200) return gunzipSync(new Uint8Array(request.response as ArrayBuffer));
  const why = request.status === 0 ? "there is no connection" : `the server answers ${request.status}`;
  throw new Error(`The part of the system called ${name} could not be fetched: ${why}.`);
}
