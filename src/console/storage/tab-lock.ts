// One tab at a time runs the machine on a browser's disk. Another may ask it to hand over.

const LOCK = "hornet-disk";
/** A page that is being reloaded lets go within this time. */
const RELOAD_MS = 700;
/** A tab that says nothing for this long is frozen, and loses the lock anyway. */
const SILENCE_MS = 3000;

type Message = { kind: "request" } | { kind: "saving" } | { kind: "refusal"; why: string };

export interface LockEvents {
  /** Another tab has the disk. This one starts when that closes, or after `takeOver`. */
  waiting(): void;
  /** Stores the unsaved work, before another tab takes over. If it rejects, this tab keeps the disk. */
  prepare(): Promise<void>;
  lost(): void;
  /** The other tab could not store its work. */
  refused(why: string): void;
}

export class TabLock {
  private readonly channel = new BroadcastChannel(LOCK);
  private readonly queued = new AbortController();
  private release: (() => void) | undefined;
  private onAcquired = (): void => {};
  private silence: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly events: LockEvents) {
    this.channel.onmessage = ({ data }: MessageEvent<Message>) => void this.receive(data);
  }

  /** Resolves when this tab has the disk. Without Web Locks it always has; the store's own checks then keep files whole. */
  acquire(): Promise<void> {
    return new Promise((resolve) => {
      if (!navigator.locks) return resolve();
      const timer = setTimeout(() => this.events.waiting(), RELOAD_MS);
      this.onAcquired = () => [clearTimeout(timer), clearTimeout(this.silence), resolve()];
      this.request({ signal: this.queued.signal });
    });
  }

  takeOver(): void {
    this.channel.postMessage({ kind: "request" } satisfies Message);
    this.silence = setTimeout(() => {
      this.queued.abort();
      this.request({ steal: true });
    }, SILENCE_MS);
  }

  private request(options: LockOptions): void {
    let wasHeld = false;
    const hold = (): Promise<void> =>
      new Promise((resolve) => {
        [this.release, wasHeld] = [resolve, true];
        this.onAcquired();
      });
    navigator.locks.request(LOCK, options, hold).catch((error: Error) => {
      if (wasHeld) this.lose();
      else if (error.name !== "AbortError") this.onAcquired();
    });
  }

  private lose(): void {
    const { release } = this;
    this.release = undefined;
    if (release) this.events.lost();
    release?.();
  }

  private async receive(message: Message): Promise<void> {
    if (message.kind !== "request") {
      clearTimeout(this.silence);
      if (message.kind === "refusal" && this.silence !== undefined) this.events.refused(message.why);
    } else if (this.release) {
      this.channel.postMessage({ kind: "saving" } satisfies Message);
      await this.events.prepare().then(
        () => this.lose(),
        (error: Error) => this.channel.postMessage({ kind: "refusal", why: error.message } satisfies Message),
      );
    }
  }
}
