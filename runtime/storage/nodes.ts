import type { Path } from "./store.ts";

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
    this.buffer ??= this.load();
    return this.buffer.subarray(0, this.size);
  }

  resize(size: number): void {
    this.buffer ??= this.load();
    if (size > this.buffer.length) {
      const grown = new Uint8Array(Math.max(size, 2 * this.buffer.length));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer.fill(0, size, this.size);
    this.size = size;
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
