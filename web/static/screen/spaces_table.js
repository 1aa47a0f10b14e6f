// Tanks and holds. Each has a row whether or not it has an entry, and one with no entry is empty.

import { MEASURES } from "./columns.js";
import { KEY } from "./sheet.js";
import { Table, simplified } from "./table.js";

const WATER = ["ballast", "fresh_water"];

export class SpacesTable extends Table {
  get spaces() {
    return this.screen.ship[this.list];
  }

  rows() {
    const entries = new Map(this.entries.map((entry) => [entry[KEY], entry]));
    const rows = this.screen.ship.groups.flatMap(([group, name]) => {
      const spaces = this.spaces.filter((space) => (space.group ?? "cargo") === group);
      const subtotal = { key: `${this.list}:${group}`, label: this.list === "holds" ? "Holds" : name, isSubtotal: true };
      return (spaces.length ? [subtotal] : []).concat(spaces.map((space) => this.#rowOf(space, group, entries)));
    });
    const known = new Set(rows.map((row) => row.key));
    const strangers = this.entries.filter((entry) => !known.has(entry[KEY]));
    return [...rows, ...strangers.map((entry) => ({ key: entry[KEY], id: entry.id, label: `${entry.id}: not in her data`, entry }))];
  }

  blank(row) {
    return { id: row.id };
  }

  /** Any one measure replaces the others, and is a new reading. */
  amended(entry, key) {
    if (!MEASURES.includes(key)) {
      return this.list === "tanks" && !MEASURES.some((measure) => measure in entry) ? { ...entry, mass_t: 0 } : entry;
    }
    for (const other of MEASURES) if (other !== key) delete entry[other];
    if (key in entry) return { ...entry, source: this.#sourceFor(key), ...this.screen.stamp() };
    const { density_t_m3: density, density_15_t_m3: standard, free_surface: surface } = entry;
    const isKnown = this.spaces.some(({ id }) => id === entry.id);
    const hasSettings = density || standard || surface === "max";
    return isKnown && hasSettings ? { ...entry, mass_t: 0, source: undefined, read_at: undefined, read_by: undefined } : { [KEY]: entry[KEY] };
  }

  isBlank(entry) {
    return entry.id === undefined;
  }

  /** Oil is left room to expand. */
  fillGroup(group, isEmptied) {
    const column = this.columns.find(({ key }) => key === "percent");
    const text = isEmptied ? "" : WATER.includes(group) ? "100" : "95";
    this.write(this.rows().filter((row) => row.group === group).map((row) => [row, column, text]));
  }

  /** A list whose first column names her tanks is placed by name, in whatever order it comes. */
  columnsFor(lines, firstColumn) {
    const known = this.rows();
    const namesOne = ([text, second]) => second !== undefined && this.#named(known, text);
    const isNamed = firstColumn === 0 || lines.some(namesOne) || lines.every(([text, second]) => second !== undefined && /\p{L}/u.test(text));
    return isNamed ? [this.columns[0], ...this.columns.slice(Math.max(firstColumn, 1))] : this.columns.slice(firstColumn);
  }

  rowsFor(lines, columns, rowsFromHere) {
    const [at, known] = [columns.indexOf(this.columns[0]), this.rows()];
    return at < 0 ? rowsFromHere : lines.map((line) => this.#named(known, line[at] ?? ""));
  }

  /** By id, by a name that only one has, or by both. */
  #named(rows, text) {
    const byId = rows.find((row) => row.id?.toLowerCase() === text.toLowerCase());
    const byName = rows.filter((row) => row.name && /\p{L}/u.test(text) && [row.name, row.label].some((name) => simplified(name) === simplified(text)));
    return byId ?? (byName.length === 1 ? byName[0] : undefined);
  }

  #rowOf({ id, name, density_t_m3: density }, group, entries) {
    const key = `${this.list}/${id}`;
    return { key, id, name, group, label: id === name ? id : `${id} ${name}`, entry: entries.get(key), usual: { density_t_m3: density } };
  }

  #sourceFor(measure) {
    if (this.list === "holds") return "declared";
    return this.screen.typedSource() || (measure === "sounding_m" || measure === "ullage_m" ? "sounded" : "estimated");
  }
}
