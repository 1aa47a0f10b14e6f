// Says in words where the condition stands: saved or not, signed or not, and whether the server answers.

import { byId, setText } from "./dom.js";
import { tell, withdraw } from "./notices.js";

const NOT_LOGGED_IN = 401;
const NOT_FOUND = 404;

const utc = (moment) => `${moment.slice(0, 16).replace("T", " ")} UTC`;

export function drawStatus(keeper) {
  const { record, trouble, isUnsaved } = keeper;
  const isHeldUp = isUnsaved && (trouble || keeper.hasClash || !keeper.maySave);
  const saved = record.is_unfinished ? "saved, unfinished" : "saved";
  const state = isHeldUp ? "NOT SAVED" : isUnsaved ? "saving…" : ["", "signed", "countersigned"][record.signatures.length] || saved;
  const when = `${state === saved ? "" : "saved "}${utc(record.saved_at)}`;
  setText(byId("saving"), `Revision ${record.revision}, ${state}\n${when}`);
  byId("saving").classList.toggle("unsaved", Boolean(isHeldUp));
  if (byId("sign")) {
    setText(byId("sign"), record.signatures.length && !isUnsaved ? "Signatures…" : "Review and sign…");
    byId("discard").hidden = record.signatures.length > 0;
  }
  tellOfTrouble(keeper);
  tellOfRevisions(keeper);
}

function tellOfTrouble({ trouble, isUnsaved, isKeptHere, maySave, record }) {
  if (!trouble) return withdraw("trouble");
  const kept = isKeptHere ? " Your edits are kept in this browser, and will be saved." : " Keep this page open, or your edits are lost.";
  const edits = isUnsaved && maySave ? kept : "";
  if (trouble.status === NOT_LOGGED_IN) {
    const actions = { "Log in again": () => location.assign(`/login?next=/conditions/${record.id}`) };
    return tell("trouble", `YOUR LOGIN HAS ENDED.${edits}`, { actions, isProblem: true });
  }
  if (trouble.status === NOT_FOUND) return tell("trouble", "THIS CONDITION HAS BEEN DISCARDED. Copy out any rows that you need.", { isProblem: true });
  tell("trouble", `${trouble.status ? `NOT SAVED: ${trouble.message}.` : "NO CONNECTION to the server."}${edits}`, { isProblem: true });
}

function tellOfRevisions({ record, isUnsaved, presentShipRevision, maySave }) {
  const last = record.signatures.at(-1);
  const oldData = record.ship_revision === presentShipRevision ? "" : ` It was signed on revision ${record.ship_revision} of her data, since replaced.`;
  if (record.successor_id && !isUnsaved) {
    const actions = { [`Open revision ${record.revision + 1}`]: () => location.assign(`/conditions/${record.successor_id}`) };
    tell("revision", record.is_superseded ? "SUPERSEDED. A later revision is signed." : "A later revision has been started.", { actions });
  } else if (last && !isUnsaved) {
    tell("revision", `Signed by ${record.signatures.map(({ signer }) => signer).join(" and ")}, ${utc(last.signed_at)}. An edit starts a new, unsigned revision.${oldData}`);
  } else if (isUnsaved && !maySave) tell("revision", "As a viewer you may try changes. They are not saved.");
  else withdraw("revision");
}
