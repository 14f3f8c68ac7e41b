import type { Path } from "./store.ts";

const NOTHING = new Uint8Array(0);

/** The bytes of one file, fetched when they are first needed. */
export class Contents {
  /** Whether the bytes may differ from what `load` gave. */
  changed = false;
  /** Has spare room, so that appending costs constant time. Every byte past `size` is zero. */
  private buffer: Uint8Array | undefined;

  constructor(
    public size: number,
    private readonly load: () => Uint8Array = () => new Uint8Array(size),
  ) {}

  /** A view, which is good until the next resize. */
  bytes(): Uint8Array {
    return this.loaded().subarray(0, this.size);
  }

  at(offset: number): number | undefined {
    return offset < this.size ? this.loaded()[offset] : undefined;
  }

  /** A copy, which stops at the end. */
  slice(start: number, end: number): Uint8Array {
    const buffer = this.loaded();
    return start < this.size ? buffer.slice(start, Math.min(end, this.size)) : NOTHING;
  }

  /** The bytes must fit. */
  set(bytes: Uint8Array, offset: number): void {
    this.loaded().set(bytes, offset);
  }

  resize(size: number): void {
    const buffer = this.loaded();
    if (size > buffer.length) {
      this.buffer = new Uint8Array(Math.max(size, 2 * buffer.length));
      this.buffer.set(buffer);
    } else if (size < this.size) buffer.fill(0, size, this.size);
    this.size = size;
  }

  private loaded(): Uint8Array {
    this.buffer ??= this.load();
    return this.buffer;
  }
}

export interface Attributes {
  name: string;
  serial: number;
  created: number;
  modified: number;
}

export interface FileNode extends Attributes {
  readonly kind: "file";
  contents: Contents;
}

export interface FolderNode extends Attributes {
  readonly kind: "folder";
  /** By name with its case folded. */
  readonly children: Map<string, Node>;
  /** Folded names of things that the guest must neither see nor replace, such as symbolic links. */
  readonly hidden: Set<string>;
}

export type Node = FileNode | FolderNode;

export function createFolderNode(attributes: Attributes): FolderNode {
  return { ...attributes, kind: "folder", children: new Map(), hidden: new Set() };
}

/** Visits a node and all under it, each folder before what it holds. */
export function* walk(node: Node, path: Path = []): Generator<[Node, Path]> {
  yield [node, path];
  if (node.kind === "folder") {
    for (const child of node.children.values()) yield* walk(child, [...path, child.name]);
  }
}
