// A line above the editor that says what has happened, until it is dismissed or replaced.

import { button, byId, element } from "./dom";

export interface Remedy {
  text: string;
  act(): void;
}

export function clearNotice(): void {
  byId("notice").replaceChildren();
}

function banner(text: string, remedy?: Remedy): HTMLElement {
  const notice = element("div", "banner", element("span", "", text));
  if (remedy) {
    const act = (): void => {
      notice.remove();
      remedy.act();
    };
    notice.append(button(remedy.text, act));
  }
  notice.append(button("Dismiss", () => notice.remove()));
  return notice;
}

export function notify(text: string, remedy?: Remedy): void {
  byId("notice").replaceChildren(banner(text, remedy));
}

/** Tells of a loss. Nothing but the reader removes this line, as its remedy is the only way back. */
export function notifyOfLoss(text: string, remedy: Remedy): void {
  byId("losses").prepend(banner(text, remedy));
}
