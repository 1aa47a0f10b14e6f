// Two people's changes to one sheet, compared tank by tank and weight by weight.

import { KEY, LISTS } from "./sheet.js";

const UNREMARKED = new Set(["read_at", "read_by"]);
const DEFAULTS = { free_surface: "actual", fsm_tm: 0, lever: "constant" };

/** Each entry and each other key, by an address that both sides give it. */
function parts(sheet) {
  const found = new Map();
  for (const [key, value] of Object.entries(sheet)) {
    if (!LISTS.includes(key)) {
      found.set(key, { key, value, name: key.replaceAll("_", " ") });
      continue;
    }
    const seen = new Map();
    for (const entry of value) {
      const name = entry.id ?? entry.name ?? "an unnamed row";
      seen.set(name, (seen.get(name) ?? 0) + 1);
      found.set(`${key}/${seen.get(name)}/${name}`, { list: key, value: entry, name });
    }
  }
  return found;
}

/** The same for "1,50" as typed and 1.5 as stored. */
function gist(value) {
  if (value === undefined || value === null || value === "" || value === false) return "";
  if (typeof value !== "object") {
    const number = Number(String(value).replace(",", "."));
    return String(Number.isNaN(number) ? value : number);
  }
  const kept = Object.entries(value).filter(([key, part]) => !UNREMARKED.has(key) && part !== DEFAULTS[key] && gist(part));
  return kept.map(([key, part]) => `${key}=${gist(part)}`).sort().join("\n");
}

/** By address: the part as it now is, which has no value if it is gone. */
export function differences(before, after) {
  const [old, present, found] = [parts(before), parts(after), new Map()];
  for (const address of new Set([...old.keys(), ...present.keys()])) {
    const [was, is] = [old.get(address), present.get(address)];
    if (was?.value !== is?.value && gist(was?.value) !== gist(is?.value)) found.set(address, is ?? { ...was, value: undefined });
  }
  return found;
}

/** The addresses that both have changed, each in their own way. */
export function clashes(mine, theirs) {
  return [...mine.keys()].filter((address) => theirs.has(address) && gist(mine.get(address).value) !== gist(theirs.get(address).value));
}

/** Each entry keeps the key that it has in `shown`, so that the cursor stays on it. */
export function applied(sheet, changes, shown) {
  const [merged, onScreen] = [Object.fromEntries(LISTS.map((list) => [list, []])), parts(shown)];
  for (const [address, { list, key, value }] of new Map([...parts(sheet), ...changes])) {
    if (value === undefined) continue;
    if (list) merged[list].push({ ...value, [KEY]: onScreen.get(address)?.value[KEY] });
    else merged[key] = value;
  }
  return merged;
}
