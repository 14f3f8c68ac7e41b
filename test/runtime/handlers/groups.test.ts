import { expect, test } from "vitest";
import { Build } from "../../../host/build/built.ts";
import { loadLibrary } from "../../../host/build/libraries.ts";
import { CONSOLE } from "../../../runtime/devices/console/device.ts";
import { DEVICES } from "../../../runtime/devices/list.ts";
import { variantsOf } from "../../../runtime/devices/variants.ts";
import { type Group, join, override } from "../../../runtime/handlers.ts";
import { buildC, startBuild } from "../../support/run.ts";

const one = () => 1;
const two = () => 2;

test("join refuses a name that two groups define", () => {
  expect(join({ one }, { two })).toEqual({ one, two });
  // @ts-expect-error
  expect(() => join({ one }, { two }, { one: two })).toThrow("two groups define the handler of one");
});

test("override replaces only what is there", () => {
  expect(override({ one, two }, { one: two })).toEqual({ one: two, two });
  // @ts-expect-error
  expect(() => override({ one }, { two })).toThrow("there is no handler of two to override");
});

test.each(DEVICES.flatMap(variantsOf))("$name attaches, with handlers for declared syscalls only", (variant) => {
  const { device, given } = variant;
  const source = device.name === "nxt" ? "task main() {}" : "int main(void) { return 0; }";
  const { image, settings } = buildC(source, { device: device.name, settings: given });
  let handlers: Group = {};
  const watched = { ...device, attach: (board) => (handlers = device.attach(board)) };
  startBuild(new Build(image, { ...variant, device: watched }, settings, []));

  const syscalls = { ...loadLibrary(variantsOf(CONSOLE)[0]).abi.syscalls, ...loadLibrary(variant).abi.syscalls };
  expect(handlers).toHaveProperty("printf");
  expect(Object.keys(handlers).filter((name) => !Object.hasOwn(syscalls, name))).toEqual([]);
});
