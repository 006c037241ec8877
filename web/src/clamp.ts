/** The number from `lowest` to `highest` that is nearest to `value`. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}
