import { bytesOf, textOf } from "../../../../vm/bytes.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { SUB_ENTRY_LIMIT, upperHex } from "./records.ts";

export const SUB_ENTRY_TABLE = "sub-entries";
const ADD_IN_MAIN_ENTRY = 0xa0;
const NAME_LIMIT = 15;
/** What a failed `LibGetAllEntry` leaves in both results. */
const NO_ENTRY = 0xff;

const STATUSES = ["RNEW", "RALDY", "FOPEN", "NOSUBC", "NGSUBC", "ALDYFL", "NOFILE"] as const;
type Status = (typeof STATUSES)[number];

/** The names that add-ins give to the sub-entries of their main entry. */
export function subEntryCalls({ board, system, records }: PocketViewer) {
  const { memory, store, declarations } = board;
  const STATUS = declarations.constants("IB_SERR_", STATUSES);
  // Sub-entry 0 stands for all of them.
  const numbers = Array.from({ length: SUB_ENTRY_LIMIT - 1 }, (_, index) => index + 1);

  const nameAt = (address: number): string => memory.readString(address, NAME_LIMIT);
  const numberOf = (name: string): number | undefined => numbers.find((number) => nameOf(number) === name);

  function nameOf(number: number): string | undefined {
    const bytes = store.getValue(SUB_ENTRY_TABLE, upperHex(number, 2));
    return bytes && textOf(bytes.subarray(0, NAME_LIMIT));
  }

  function setName(number: number, name: string): void {
    const bytes = bytesOf(name);
    store.setValue(SUB_ENTRY_TABLE, upperHex(number, 2), bytes);
  }

  function finish(status: Status): boolean {
    system.write("subEntryStatus", STATUS[status]);
    return status === "RNEW" || status === "RALDY";
  }

  /** Finds a name, stores its number and goes on with it. */
  function search(name: number, result: number, use: (number: number) => Status = () => "RALDY"): boolean {
    if (nameAt(name) === "") return finish("FOPEN");
    const number = numberOf(nameAt(name));
    if (number === undefined) return finish("NOFILE");
    memory.write("u8", result, number);
    return finish(use(number));
  }

  return {
    LibSubEntrySearch: (name: number, result: number): boolean => search(name, result),
    LibSubEntrySave(name: number, result: number): boolean {
      if (nameAt(name) === "" || numberOf(nameAt(name)) !== undefined) return search(name, result);
      const free = numbers.find((number) => nameOf(number) === undefined);
      if (free === undefined) return finish("NOSUBC");
      memory.write("u8", result, free);
      setName(free, nameAt(name));
      return finish("RNEW");
    },
    LibSubEntryDel: (name: number, result: number): boolean =>
      search(name, result, (subEntry) => {
        store.transaction(() => {
          for (const secret of [false, true]) records.removeAll({ mainEntry: ADD_IN_MAIN_ENTRY, subEntry, secret });
          store.deleteValue(SUB_ENTRY_TABLE, upperHex(subEntry, 2));
        });
        return "RALDY";
      }),
    LibSubEntryRename: (oldName: number, newName: number, result: number): boolean =>
      search(oldName, result, (number) => {
        if (nameAt(newName) === "") return "FOPEN";
        if (numberOf(nameAt(newName)) !== undefined) return "ALDYFL";
        setName(number, nameAt(newName));
        return "RALDY";
      }),
    LibGetAllEntry(name: number, mainEntry: number, subEntry: number): boolean {
      const found = search(name, subEntry);
      memory.write("u8", mainEntry, found ? ADD_IN_MAIN_ENTRY : NO_ENTRY);
      if (!found) memory.write("u8", subEntry, NO_ENTRY);
      return found;
    },
    LibGetSubEntrySt(result: number, number: number): boolean {
      const name = nameOf(number);
      memory.writeString(result, (name ?? "").padEnd(NAME_LIMIT, "\0"));
      if (!numbers.includes(number)) return finish("NGSUBC");
      return finish(name === undefined ? "NOFILE" : "RALDY");
    },
    LibGetSubEntNum: (): number => numbers.filter((number) => nameOf(number) !== undefined).length,
  } satisfies Syscalls<PvHeaders>;
}
