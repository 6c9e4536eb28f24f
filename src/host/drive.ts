import { messageOf } from "../machine/error-message.ts";
import type { Answer } from "../machine/protocol/step.ts";
import type { Supervisor } from "../machine/supervisor.ts";

/** Only a line feed ends a line: `readline` would also split at characters that JSON allows in a string. */
export async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let begun = "";
  for await (const chunk of chunks) {
    const lines = chunk.split("\n");
    lines[0] = begun + lines[0];
    begun = lines.pop() as string;
    yield* lines;
  }
  yield begun;
}

function answerLine(line: string, supervisor: Supervisor): Answer | Promise<Answer> {
  try {
    return supervisor.step(JSON.parse(line));
  } catch (error) {
    return { error: `That line is not JSON: ${messageOf(error)}` };
  }
}

/** Answers each line of the standard input with a line, until the input ends. A blank line is no step. */
export async function drive(supervisor: Supervisor): Promise<void> {
  for await (const line of linesOf(process.stdin.setEncoding("utf8"))) {
    if (line.trim() !== "") console.log(JSON.stringify(await answerLine(line.trim(), supervisor)));
  }
}
