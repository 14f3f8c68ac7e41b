import { alignUp } from "../../../vm/data-model.ts";
import type { Range } from "../../../vm/image/image.ts";
import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";
import { MainMemory, MAIN_MEMORY_NAME_SIZE as NAME_LENGTH, variablesTable } from "../../storage/main-memory.ts";
import { attributesOf, StoreRefusal } from "../../storage/store.ts";

/** Where `MCS_GetVariable` puts what it points to. */
const VARIABLE_AREA: Range = { start: 0x8cf80000, size: 0x80000 };

const RULES = { capacity: 500_000, maxFolders: 87, systemFolders: ["main"] };
const NAME_ROOM = 12;
/** The SDK names no code for this, so it is the Prizm's. */
const MEMORY_FULL = 0x5f;
/** A list is its elements in order. Each is a byte of type, three bytes of size, and its data. */
const ELEMENT_HEADER_SIZE = 4;

/** A value is the type's byte. A variable that is not listed is a string. */
function typesTable(folder: string): string {
  return attributesOf(variablesTable(folder));
}

function listElement(type: number, data: Uint8Array): Uint8Array {
  const element = new Uint8Array(ELEMENT_HEADER_SIZE + data.length);
  new DataView(element.buffer).setUint32(0, (type << 24) | data.length);
  element.set(data, ELEMENT_HEADER_SIZE);
  return element;
}

function splitList(list: Uint8Array): Uint8Array[] {
  const elements: Uint8Array[] = [];
  for (let rest = list; rest.length >= ELEMENT_HEADER_SIZE; ) {
    const end = ELEMENT_HEADER_SIZE + ((rest[1] << 16) | (rest[2] << 8) | rest[3]);
    elements.push(rest.subarray(0, end));
    rest = rest.subarray(end);
  }
  return elements;
}

function joinList(elements: readonly Uint8Array[]): Uint8Array {
  return Uint8Array.from(elements.flatMap((element) => [...element]));
}

export function variableCalls({ declarations, memory, store }: Board<Classpad2Headers>) {
  const variables = new MainMemory(store, RULES);
  const code = declarations.constants("MCS_", [
    "OK",
    "NO_VARIABLE",
    "NO_FOLDER",
    "FOLDER_EXISTS",
    "NOT_LIST",
    "INDEX_OOB",
  ]);
  const type = declarations.constants("VARTYPE_", ["STR", "LIST"]);
  const places = new Map<string, Range>();
  let usedBytes = 0;

  function call(operation: () => number): number {
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof StoreRefusal)) throw error;
      if (error.reason === "exists") return code.FOLDER_EXISTS;
      if (error.reason === "no-parent") return code.NO_FOLDER;
      return error.reason === "missing" || error.reason === "bad-name" ? code.NO_VARIABLE : MEMORY_FULL;
    }
  }

  function callOn(folder: number, name: number, operation: (folder: string, name: string) => number): number {
    return call(() => operation(memory.readString(folder, NAME_LENGTH), memory.readString(name, NAME_LENGTH)));
  }

  function typeOf(folder: string, name: string): number {
    return store.getValue(typesTable(folder), name)?.[0] ?? type.STR;
  }

  function set(folder: string, name: string, newType: number, bytes: Uint8Array): number {
    store.transaction(() => {
      variables.set(folder, name, bytes);
      if (newType === type.STR) store.deleteValue(typesTable(folder), name);
      else store.setValue(typesTable(folder), name, Uint8Array.of(newType));
    });
    return code.OK;
  }

  /** A variable keeps its address while it fits there. When the area runs out, older addresses go stale. */
  function addressOf(key: string, size: number): number {
    let place = places.get(key);
    if (!place || place.size < size) {
      if (size > VARIABLE_AREA.size) throw new StoreRefusal("full");
      if (usedBytes + size > VARIABLE_AREA.size) {
        places.clear();
        usedBytes = 0;
      }
      place = { start: VARIABLE_AREA.start + usedBytes, size };
      places.set(key, place);
      usedBytes += alignUp(size, 4);
    }
    return place.start;
  }

  return {
    MCS_CreateFolder(address: number, index: number): number {
      const folder = memory.readString(address, NAME_LENGTH);
      const result = call(() => {
        variables.createFolder(folder);
        return code.OK;
      });
      if (index !== 0) memory.write("u8", index, variables.folders().indexOf(folder));
      return result;
    },
    MCS_SetVariable: (folderName: number, variable: number, newType: number, size: number, data: number): number =>
      callOn(folderName, variable, (folder, name) => set(folder, name, newType, memory.readBytes(data, size))),
    MCS_GetVariableU: (folderName: number, variable: number, ...results: number[]): number =>
      callOn(folderName, variable, (folder, name) => {
        const bytes = variables.get(folder, name);
        const address = addressOf(`${folder}/${name}`, NAME_ROOM + bytes.length);
        memory.writeString(address, name);
        memory.writeBytes(address + NAME_ROOM, bytes);
        for (const [index, value] of [typeOf(folder, name), address, address + NAME_ROOM, bytes.length].entries())
          if (results[index] !== 0) memory.write(index === 0 ? "u8" : "u32", results[index], value);
        return code.OK;
      }),
    MCS_List_Create: (
      folderName: number,
      variable: number,
      size: number,
      length: number,
      elementType: number,
    ): number =>
      callOn(folderName, variable, (folder, name) => {
        if (size * Math.max(1, length) > RULES.capacity) return MEMORY_FULL;
        return set(
          folder,
          name,
          type.LIST,
          joinList(Array(length).fill(listElement(elementType, new Uint8Array(size)))),
        );
      }),
    MCS_List_Set: (
      folderName: number,
      variable: number,
      size: number,
      index: number,
      elementType: number,
      data: number,
    ): number =>
      callOn(folderName, variable, (folder, name) => {
        const elements = splitList(variables.get(folder, name));
        if (typeOf(folder, name) !== type.LIST) return code.NOT_LIST;
        if (index < 0 || index >= elements.length) return code.INDEX_OOB;
        elements[index] = listElement(elementType, memory.readBytes(data, size));
        return set(folder, name, type.LIST, joinList(elements));
      }),
  } satisfies Syscalls<Classpad2Headers>;
}
