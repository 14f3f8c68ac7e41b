/**
 * C that stands in for an assembly file, so that an add-in runs until it needs one of that file's routines. Each is
 * weak, since the add-in may have it in C too.
 */
export function standInsFor(path: string, assembly: string): string {
  const lists = [...assembly.matchAll(/^\s*\.globa?l\s+([\w \t,]+)/gm)];
  const names = new Set(lists.flatMap(([, list]) => list.match(/\w+/g) ?? []).map((label) => label.replace(/^_/, "")));
  const routines = [...names].map((name) => {
    const message = JSON.stringify(`${name} is written in assembly, in ${path}`);
    return `__attribute__((weak)) void ${name}() { __gint_unimplemented(${message}); }\n`;
  });
  return `void __gint_unimplemented(char const *message);\n${routines.join("")}`;
}
