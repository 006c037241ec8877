/** A count with its noun: "1 bone", "1,200 bones". */
export function plural(count: number, noun: string): string {
  const ending = count === 1 ? "" : "s";
  return `${count.toLocaleString("en")} ${noun}${ending}`;
}
