/** Opens and saves files on the user's own computer. */
import { html } from "./dom";

/** A browser does not say when it has finished a download, so the text is kept for this long. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** Asks the user for a file. If they cancel, the promise never settles, so the caller goes no further. */
export function chooseFile(extensions: string[]): Promise<File> {
  const accept = extensions.map((extension) => `.${extension}`).join(",");
  const input = html("input", { type: "file", accept });
  return new Promise((resolve) => {
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (file) {
        resolve(file);
      }
    });
    input.click();
  });
}

export function download(fileName: string, text: string): void {
  // With a type of text, a browser might add `.txt` to the name.
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href: address, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_MILLISECONDS);
}
