/**
 * C stubs for the global symbols of an assembly file, so that an add-in links, and runs until it calls one. Each is
 * weak, since the add-in may define it in C too.
 */
export function stubsFor(path: string, assembly: string): string {
  const lists = [...assembly.matchAll(/^\s*\.globa?l\s+([\w \t,]+)/gm)];
  const names = new Set(lists.flatMap(([, list]) => list.match(/\w+/g) ?? []).map((label) => label.replace(/^_/, "")));
  const routines = [...names].map((name) => {
    const message = JSON.stringify(`${name} is written in assembly, in ${path}`);
    return `__attribute__((weak)) void ${name}() { __gint_unimplemented(${message}); }\n`;
  });
  return `void __gint_unimplemented(char const *message);\n${routines.join("")}`;
}
