/** Hands the user a link to their program. */
import { say } from "../locale/say";
import { html } from "../widgets/dom";
import { notify } from "../widgets/notice";

async function tryToCopy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A page on a classroom's plain HTTP has no clipboard, so the link is also shown, ready to copy. */
export async function share(link: string): Promise<void> {
  const isCopied = await tryToCopy(link);
  const field = html("input", { readonly: true, "aria-label": say("link"), value: link });
  notify(html("label", {}, isCopied ? say("link-copied") : say("link-to-copy"), field));
  field.select();
}
