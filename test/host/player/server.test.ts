import { request } from "node:http";
import { expect, test } from "vitest";
import { COUNTER, workspace } from "../../support/command.ts";

async function play() {
  const space = workspace({ "main.c": COUNTER });
  const { match, interrupt } = await space.spawn(
    ["play", "main.c", "--save-input", "played.txt"],
    /http:\/\/127\.0\.0\.1:(\d+)\//,
  );
  const port = Number(match[1]);
  const ask = (path, { headers = {}, body = undefined } = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? "GET" : "POST";
      const sent = request({ host: "127.0.0.1", port, path, method, headers }, async (response) => {
        resolve({ status: response.statusCode, body: Buffer.concat(await response.toArray()) });
      });
      sent.on("error", reject).end(body);
    });
  return { ...space, port, ask, interrupt };
}

test("only the player's own page gets answers, and only on its routes", async () => {
  const { ask, port } = await play();
  const statusOf = async (...details) => (await ask(...details)).status;
  expect(await statusOf("/")).toBe(200);
  expect(await statusOf("/", { headers: { Host: `localhost:${port}`, Origin: `http://localhost:${port}` } })).toBe(200);
  expect(await statusOf("/screen", { headers: { Host: `rebound.example:${port}` } })).toBe(403);
  for (const Origin of ["http://other.example", "null", `http://127.0.0.1:${port + 1}`])
    expect(await statusOf("/command", { headers: { Origin }, body: '{"kind":"pause"}' })).toBe(403);
  for (const path of ["/main.c", "/../package.json", "/%2e%2e/index.js", "/index.html"])
    expect(await statusOf(path)).toBe(404);
  for (const body of [
    "",
    "null",
    '{"kind":"input","step":"screenshot x.png"}',
    '{"kind":"input","step":"down EXE; screenshot x.png"}',
  ])
    expect(await statusOf("/command", { body })).toBe(400);
});

test("what was played is saved as a script that repeats it", async () => {
  const { ask, interrupt, addin, read } = await play();
  for (const step of ["down EXE", "up EXE", "down EXE", "up EXE"])
    await ask("/command", { body: JSON.stringify({ kind: "input", step }) });
  await expect
    .poll(async () => String((await ask("/script")).body).match(/^at /gm)?.length, { timeout: 20_000 })
    .toBe(4);
  expect(await interrupt()).toBe(130);
  expect(String(read("played.txt"))).toMatch(/^at \d+us down EXE$/m);
  expect(addin(["run", "main.c", "--input-file", "played.txt"]).stdout).toBe("<b>1</b>\n<b>2</b>\n");
});
