const QUIET_MS = 1000;
const REDRAW_MS = 100;
const WIDTH = 24;

/** One line on a terminal, once a run has taken a second. Nothing in CI or in a pipe. */
export class Progress {
  private nextDraw = Date.now() + QUIET_MS;
  private isDrawn = false;
  private readonly isWatched: boolean;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>) {
    this.isWatched = !!stream.isTTY && !process.env.CI && process.env.TERM !== 'dumb';
  }

  bar(done: number, total: number): void {
    if (!this.isWatched || Date.now() < this.nextDraw) return;
    const filled = Math.round((WIDTH * done) / total);
    this.say(`${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${done}/${total} files`);
  }

  say(text: string): void {
    if (!this.isWatched) return;
    this.stream.write(`\r\x1b[K${text.slice(0, (this.stream.columns || 80) - 1)}`);
    this.isDrawn = true;
    this.nextDraw = Date.now() + REDRAW_MS;
  }

  clear(): void {
    if (this.isDrawn) this.stream.write('\r\x1b[K');
    this.isDrawn = false;
  }
}
