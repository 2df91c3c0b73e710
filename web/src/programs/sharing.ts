// The dialog that shows a link to the open program.

import { byId } from "../page/dom";
import { notify } from "../page/notice";
import { copyButton } from "../page/transfer";

export function setUpSharing(makeLink: () => Promise<string>): void {
  const field = byId<HTMLInputElement>("link");
  field.after(copyButton("Copy link", () => field.value));
  byId("share").onclick = async () => {
    try {
      field.value = await makeLink();
    } catch (error) {
      return notify(`${(error as Error).message} Download it, and send the file.`);
    }
    byId<HTMLDialogElement>("sharing").showModal();
    field.select();
  };
}
