import type { Terminal } from "../machine/ports.ts";

/** This process's standard input and output. The input is not touched until Lisp reads it. */
export class StandardTerminal implements Terminal {
  private isInLine = false;
  private chunks?: AsyncIterator<string>;

  write(text: string): void {
    process.stdout.write(text);
    this.isInLine = !text.endsWith("\n");
  }

  freshLine(): void {
    if (this.isInLine) this.write("\n");
  }

  async read(): Promise<string> {
    const next = await (this.chunks ??= process.stdin.setEncoding("utf8")[Symbol.asyncIterator]()).next();
    return next.done ? "" : next.value.replaceAll("\r\n", "\n");
  }
}
