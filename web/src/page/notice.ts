// A line above the editor that says what has happened, until it is dismissed or replaced.

import { button, byId, element } from "./dom";

export interface Remedy {
  text: string;
  act(): void;
}

export function clearNotice(): void {
  byId("notice").replaceChildren();
}

export function notify(text: string, remedy?: Remedy): void {
  const notice = element("div", "banner", element("span", "", text));
  if (remedy) {
    const act = (): void => {
      clearNotice();
      remedy.act();
    };
    notice.append(button(remedy.text, act));
  }
  notice.append(button("Dismiss", clearNotice));
  byId("notice").replaceChildren(notice);
}
