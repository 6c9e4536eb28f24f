import type { KeyStates } from "../input/keyboard.ts";

/** A press of a button, and any second press that follows it closely. */
export interface Click {
  readonly button: number;
  readonly time: number;
  readonly x: number;
  readonly y: number;
  readonly keys: KeyStates;
  count: number;
  /** No more presses will be counted. */
  isComplete: boolean;
  /** A program has read the count, so the second press is not a click of its own. */
  isClaimed: boolean;
}

/** The state of the mouse after one change. Only one thing changes at a time. */
export interface MouseEvent {
  x: number;
  y: number;
  readonly buttons: number;
  readonly wheel: number;
  readonly isMotion: boolean;
  readonly click?: Click;
  /** For a second press, the click that it was counted in. */
  readonly doubles?: Click;
}

type Report =
  | { readonly x: number; readonly y: number }
  | { readonly wheel: number }
  | { readonly buttons: number; readonly time: number; readonly keys: KeyStates; readonly count?: number };

/** A second press further away than this is a click of its own. */
const DOUBLE_CLICK_DISTANCE = 6;
/** How long a change of the buttons stands if the processes never all wait. */
const BUSY_HOLD_MILLISECONDS = 50;

/**
 * The mouse. Reports from the host can come faster than processes run, so each change of the buttons stands until
 * `release` says that the processes have had their turn; the reports after it wait.
 */
export class MouseDevice {
  x = 0;
  y = 0;
  buttons = 0;
  doubleClickMilliseconds = 200;
  /** The latest click to have begun. */
  click: Click | undefined;
  /** What has happened and has not been read. */
  readonly events: MouseEvent[] = [];
  private readonly reports: Report[] = [];
  private heldSince: number | undefined;

  get hasReports(): boolean {
    return this.reports.length > 0;
  }

  report(report: Report, time: number): void {
    this.reports.push(report);
    this.admit(time);
  }

  /** Lets the waiting reports in, if every process has waited or enough time has passed. True if there were any. */
  release(time: number, isIdle: boolean): boolean {
    if (this.heldSince === undefined || (!isIdle && time - this.heldSince < BUSY_HOLD_MILLISECONDS)) return false;
    const { hasReports } = this;
    this.heldSince = undefined;
    this.admit(time);
    return hasReports;
  }

  warp(x: number, y: number): void {
    for (const event of this.events) if (!event.click) [event.x, event.y] = [x, y];
    this.move(x, y);
  }

  private admit(time: number): void {
    while (this.heldSince === undefined) {
      const report = this.reports.shift();
      if (!report) return;
      if ("x" in report) this.move(report.x, report.y);
      else if ("wheel" in report) this.events.push({ ...this.state(), wheel: report.wheel });
      else if (report.buttons !== this.buttons) {
        this.changeButtons(report.buttons, report.time, report.keys, report.count);
        this.heldSince = time;
      }
    }
  }

  private state(): MouseEvent {
    return { x: this.x, y: this.y, buttons: this.buttons, wheel: 0, isMotion: false };
  }

  private move(x: number, y: number): void {
    [this.x, this.y] = [x, y];
    const { click } = this;
    if (click && Math.hypot(x - click.x, y - click.y) > DOUBLE_CLICK_DISTANCE) click.isComplete = true;
    if (this.events.at(-1)?.isMotion) this.events.pop();
    this.events.push({ ...this.state(), isMotion: true });
  }

  private changeButtons(buttons: number, time: number, keys: KeyStates, count: number | undefined): void {
    const pressed = buttons & ~this.buttons;
    this.buttons = buttons;
    if (pressed === 0) return void this.events.push(this.state());
    const button = 31 - Math.clz32(pressed & -pressed);
    const previous = this.click;
    const isSecond = count === undefined && previous?.button === button && !previous.isComplete;
    const doubles = isSecond && time - previous.time <= this.doubleClickMilliseconds ? previous : undefined;
    if (doubles) doubles.count++;
    if (previous) previous.isComplete = true;
    const isComplete = count !== undefined || doubles !== undefined;
    this.click = { button, time, x: this.x, y: this.y, keys, count: count ?? 1, isComplete, isClaimed: false };
    this.events.push({ ...this.state(), click: this.click, doubles });
  }
}
