/** A message at the top of the page, with perhaps one thing to do about it. */
import { RequestError } from "./api";
import { box, button, html, replace } from "./dom";

export const noticeArea = html("div", { class: "notices", role: "status" });
const SECONDS_SHOWN = 10;
let timer: number | undefined;

function close(): void {
  replace(noticeArea, []);
}

export function notify(text: string | Node, action?: [label: string, act: () => void]): void {
  const offer =
    action &&
    button(action[0], () => {
      close();
      action[1]();
    });
  replace(noticeArea, [
    box("notice", html("span", {}, text), offer, button("✕", close, { "aria-label": "Close" })),
  ]);
  clearTimeout(timer);
  timer = setTimeout(close, SECONDS_SHOWN * 1000);
}

/** Every request that fails ends up here, so no caller has to catch it. */
window.addEventListener("unhandledrejection", (event) => {
  const reason: unknown = event.reason;
  const text = reason instanceof Error ? reason.message : String(reason);
  notify(text.includes("\n") ? html("pre", {}, text) : text);
  if (reason instanceof RequestError) event.preventDefault();
});
