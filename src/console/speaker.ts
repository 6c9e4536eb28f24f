const VOLUME = 0.04;
/** A program that beeps in a loop is not still heard long after it stops. */
const LONGEST_BACKLOG_SECONDS = 5;

/** A one-voice square wave, like the console's. */
export class Speaker {
  private audio?: AudioContext;
  private freeAt = 0;

  beep(hertz: number, milliseconds: number): void {
    // A browser plays nothing until the user has touched the page.
    if (!navigator.userActivation.hasBeenActive) return;
    const audio = (this.audio ??= new AudioContext());
    const start = Math.max(audio.currentTime, this.freeAt);
    if (start > audio.currentTime + LONGEST_BACKLOG_SECONDS) return;
    const end = (this.freeAt = start + milliseconds / 1000);
    const tone = new OscillatorNode(audio, { type: "square", frequency: hertz });
    tone.connect(new GainNode(audio, { gain: VOLUME })).connect(audio.destination);
    // A running context costs processor time even in silence.
    tone.onended = () => this.freeAt === end && void audio.suspend();
    void audio.resume();
    tone.start(start);
    tone.stop(end);
  }
}
