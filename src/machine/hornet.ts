import { type Answer, DEFAULT_WAIT_MS } from "./protocol/step.ts";

/** A step of the console protocol. `ms` is how long it waits for the machine. */
export type Step = { readonly ms?: number } & (
  | { readonly eval: string }
  | { readonly keys: string }
  | { readonly type: string }
  | { readonly paste: string }
  | { readonly mouse: readonly [x: number, y: number] }
  | { readonly click: "L" | "M" | "R" | "L2" | "M2" | "R2"; readonly on?: string }
  | { readonly screen: "text" | "png" }
  | { readonly editor: true }
  | { readonly outbox: true }
  | { readonly put: string; readonly text: string }
  | { readonly put: string; readonly base64: string }
  | { readonly get: string }
  | { readonly boot: "cold" | "fresh" }
);

/** A running machine. Its methods act in the order of their calls, and all but `step` reject if the machine refuses. */
export interface Hornet {
  /** Takes any step. A failure is an answer with an `error`. */
  step(step: Step): Promise<Answer>;
  /** The printed values of the last of the forms. Rejects if they take over `ms`, by default 5000. */
  eval(forms: string, ms?: number): Promise<readonly string[]>;
  /** Presses keys, such as "System E C-X C-F". */
  keys(keys: string): Promise<void>;
  type(text: string): Promise<void>;
  screenText(): Promise<string>;
  /** Stores a new version of a file, such as "LM:USER;A.LISP". */
  put(file: string, text: string): Promise<void>;
  get(file: string): Promise<string>;
  /** Ends the machine for good. Steps that have not been answered fail. */
  stop(): Promise<void>;
}

const STOPPED: Answer = { error: "The machine has been stopped." };

/** @internal */
export function hornetOver(send: (step: Step) => Promise<Answer>, halt: () => unknown): Hornet {
  const unanswered = new Set<(answer: Answer) => void>();
  let isStopped = false;

  async function step(sent: Step): Promise<Answer> {
    if (isStopped) return STOPPED;
    return new Promise((resolve) => {
      unanswered.add(resolve);
      void send(sent)
        .then(resolve)
        .finally(() => unanswered.delete(resolve));
    });
  }

  async function succeed(sent: Step): Promise<Answer> {
    const answer = await step(sent);
    if (answer.error !== undefined) throw new Error(answer.error);
    return answer;
  }

  return {
    step,
    async eval(forms, ms = DEFAULT_WAIT_MS) {
      const { values } = await succeed({ eval: forms, ms });
      if (!values) throw new Error(`The forms are still running after ${ms} ms.`);
      return values;
    },
    keys: async (keys) => void (await succeed({ keys })),
    type: async (type) => void (await succeed({ type })),
    screenText: async () => (await succeed({ screen: "text" })).text as string,
    put: async (put, text) => void (await succeed({ put, text })),
    get: async (get) => (await succeed({ get })).text as string,
    async stop() {
      if (isStopped) return;
      isStopped = true;
      for (const resolve of unanswered) resolve(STOPPED);
      await halt();
    },
  };
}
