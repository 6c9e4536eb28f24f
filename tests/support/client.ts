import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Answer } from "../../src/machine/protocol/step.ts";

/** A path in test-results/, for pictures to look at. */
export function resultPath(name: string): string {
  const folder = new URL("../../test-results/", import.meta.url);
  mkdirSync(folder, { recursive: true });
  return fileURLToPath(new URL(name, folder));
}

/** The console protocol as methods. All but `step` and `error` throw if the machine answers with an error. */
export class Client {
  constructor(readonly step: (step: unknown) => Promise<Answer>) {}

  /** The printed values of the last form. */
  async eval(forms: string): Promise<readonly string[]> {
    return this.field({ eval: forms, ms: 20_000 }, "values");
  }

  async value(forms: string): Promise<string> {
    return (await this.eval(forms))[0];
  }

  output(forms: string): Promise<string> {
    return this.field({ eval: forms, ms: 20_000 }, "output");
  }

  /** The message of the error that the forms must signal. */
  async error(forms: string): Promise<string> {
    const answer = await this.step({ eval: forms, ms: 20_000 });
    if (answer.error === undefined) throw new Error(`${forms} gave no error, but ${JSON.stringify(answer)}`);
    return answer.error;
  }

  keys(keys: string): Promise<Answer> {
    return this.succeed({ keys });
  }

  type(text: string): Promise<Answer> {
    return this.succeed({ type: text });
  }

  paste(text: string): Promise<Answer> {
    return this.succeed({ paste: text });
  }

  /** Takes what has been downloaded or printed since the last call. */
  outbox(): Promise<NonNullable<Answer["files"]>> {
    return this.field({ outbox: true }, "files");
  }

  mouse(x: number, y: number): Promise<Answer> {
    return this.succeed({ mouse: [x, y] });
  }

  click(button: string, on?: string): Promise<Answer> {
    return this.succeed(on === undefined ? { click: button } : { click: button, on });
  }

  screenText(): Promise<string> {
    return this.field({ screen: "text" }, "text");
  }

  editor(): Promise<Answer> {
    return this.succeed({ editor: true });
  }

  put(file: string, text: string): Promise<Answer> {
    return this.succeed({ put: file, text });
  }

  get(file: string): Promise<string> {
    return this.field({ get: file }, "text");
  }

  /** Saves the screen as test-results/NAME.png. */
  async savePng(name: string): Promise<void> {
    writeFileSync(resultPath(`${name}.png`), await this.field({ screen: "png" }, "base64"), "base64");
  }

  private async succeed(step: object): Promise<Answer> {
    const answer = await this.step(step);
    if (answer.error !== undefined) throw new Error(`${JSON.stringify(step).slice(0, 300)} failed: ${answer.error}`);
    return answer;
  }

  private async field<Name extends keyof Answer>(step: object, name: Name): Promise<NonNullable<Answer[Name]>> {
    const answer = await this.succeed(step);
    const value = answer[name];
    if (value === undefined) throw new Error(`${JSON.stringify(step).slice(0, 300)} gave ${JSON.stringify(answer)}`);
    return value;
  }
}
