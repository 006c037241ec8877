/** A message at the top of the page, which goes away by itself. */
import { say } from "../locale/say";
import { RequestError } from "../server/api";
import { box, button, html, setChildren } from "./dom";

const MILLISECONDS_SHOWN = 10_000;

export const noticeArea = html("div", { class: "notices", role: "status" });
let closingTimer: number | undefined;

function close(): void {
  setChildren(noticeArea, []);
}

/** `offer` is a button that does something about the message. */
export function notify(content: string | Node, offer?: HTMLElement): void {
  const closeButton = button("✕", close, { "aria-label": say("close") });
  setChildren(noticeArea, [box("notice", html("span", {}, content), offer, closeButton)]);
  clearTimeout(closingTimer);
  closingTimer = setTimeout(close, MILLISECONDS_SHOWN);
}

/** Tells of a change, and offers to take it back. */
export function notifyWithUndo(text: string, undo: () => void): void {
  const undoButton = button(say("undo"), () => {
    close();
    undo();
  });
  notify(text, undoButton);
}

/** Shows every error that nothing has caught, so no caller has to catch a request that fails. */
export function notifyOfUncaughtErrors(): void {
  window.addEventListener("unhandledrejection", (event) => {
    const reason: unknown = event.reason;
    const text = reason instanceof Error ? reason.message : String(reason);
    // Several lines are one of polyc's reports, whose columns must line up.
    notify(text.includes("\n") ? html("pre", {}, text) : text);
    // Any other error is a bug in the page, which the browser should still log.
    if (reason instanceof RequestError) {
      event.preventDefault();
    }
  });
}
