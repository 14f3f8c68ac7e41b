// A process to kill: writer FOLDER SEED FIRST END [FATAL_CALL]. It prints a dot after each completed operation.
import fs from "node:fs";
import { openFolderStore } from "../../../host/storage/folder-store.ts";
import { perform, randomOperations } from "./model.ts";

const [folder, seed, first, end, fatalCall] = process.argv.slice(2);
const { writeSync } = fs;

// Dies at the given change to the disk, counting from the end of the operations.
let callsLeft = Number.POSITIVE_INFINITY;
for (const name of ["renameSync", "unlinkSync", "rmdirSync", "rmSync", "mkdirSync", "writeFileSync"]) {
  const real = fs[name];
  fs[name] = (...parameters) => {
    if (callsLeft-- === 0) process.kill(process.pid, "SIGKILL");
    return real(...parameters);
  };
}

try {
  const store = openFolderStore(folder);
  for (const operation of randomOperations(Number(seed), Number(end)).slice(Number(first))) {
    perform(store, operation);
    writeSync(1, ".");
  }
  callsLeft = Number(fatalCall);
  store.close();
} catch (error) {
  writeSync(2, error.message);
  process.exitCode = 1;
}
