import { expect, test } from "vitest";
import { createMemoryStore } from "../../../runtime/storage/memory-store.ts";
import { contentsOf, Model, perform, randomOperations } from "./model.ts";
import { scratchFolder, withStore } from "./scratch.ts";

function follow(store, model, operations) {
  for (const operation of operations) expect(perform(store, operation)).toBe(perform(model, operation));
  expect(store.usage(4)).toEqual(model.usage(4));
}

test.each([1, 2, 3, 4, 5])("the memory store agrees with the model, seed %i", (seed) => {
  const [store, model] = [createMemoryStore(), new Model()];
  for (const operation of randomOperations(seed, 400)) {
    follow(store, model, [operation]);
    expect(contentsOf(store)).toEqual(contentsOf(model));
  }
});

test.each([6, 7, 8])("a folder agrees with the model over many runs, seed %i", (seed) => {
  const [folder, model, operations] = [scratchFolder(), new Model(), randomOperations(seed, 600)];
  while (operations.length > 0) {
    withStore(folder, (store) => follow(store, model, operations.splice(0, 30)));
    expect(withStore(folder, contentsOf)).toEqual(contentsOf(model));
  }
});
