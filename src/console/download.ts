export async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched (status ${response.status}).`);
  return response;
}

export async function downloadGzipped(url: string): Promise<Uint8Array> {
  const { body } = await download(url);
  return new Uint8Array(await new Response(body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
}
