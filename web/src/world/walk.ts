/** Plays back Doggy's walk on the board, one moment at a time. */
import { say } from "../locale/say";
import type { Grid, Walk } from "../server/types";
import { sleep } from "../sleep";
import { html } from "../widgets/dom";
import type { Board } from "./board";
import { withContents } from "./grid";

/** How long one moment takes at the lowest speed. Each notch of the slider halves it. */
const SLOWEST_SECONDS = 0.8;

export class WalkPlayer {
  readonly speedSlider = html("input", {
    type: "range",
    min: 0,
    max: 7,
    value: 2,
    "aria-label": say("world-speed"),
  });
  private playing: AbortController | undefined;

  constructor(private readonly board: Board) {}

  /** Says whether the walk was shown to its end, and not stopped. */
  async play(start: Grid, walk: Walk): Promise<boolean> {
    const playing = new AbortController();
    this.playing = playing;
    let grid = start;
    const trail = [start.doggy];
    for (const [cell, facing, contents] of walk.moments) {
      const seconds = SLOWEST_SECONDS / 2 ** this.speedSlider.valueAsNumber;
      grid = { ...withContents(grid, cell, contents), doggy: cell, facing };
      // The trail grows after he is drawn, so that it never runs ahead of him.
      this.board.draw(grid, trail, seconds);
      if (trail.at(-1) !== cell) {
        trail.push(cell);
      }
      await sleep(seconds * 1000);
      if (playing.signal.aborted) {
        return false;
      }
    }
    // Only the start of a long walk is recorded, so the end may be further on than the last moment.
    this.board.draw(walk.end, trail);
    return true;
  }

  stop(): void {
    this.playing?.abort();
  }
}
