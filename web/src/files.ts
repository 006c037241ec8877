/** Opens and saves files on the user's own computer. */
import { html } from "./dom";

/** Never settles if the user cancels. */
export function chooseFile(extensions: string[]): Promise<File> {
  const input = html("input", {
    type: "file",
    accept: extensions.map((extension) => `.${extension}`).join(","),
  });
  return new Promise((resolve) => {
    input.addEventListener("change", () => [...(input.files ?? [])].forEach(resolve));
    input.click();
  });
}

export function download(name: string, text: string): void {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
