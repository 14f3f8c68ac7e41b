import type { BasicTypes } from "../../types/basic-types.ts";
import type { Type } from "../../types/type.ts";

/** Each also has forms for `float` and `long double`, ending in `f` and `l`. */
const MATHEMATICAL =
  "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim floor fma " +
  "fmax fmin fmod frexp hypot ldexp lgamma log log10 log1p log2 logb modf nan nearbyint nextafter pow remainder rint " +
  "round scalbn sin sinh sqrt tan tanh tgamma trunc";

/**
 * What a function of the C library returns, for a call that no declaration precedes. GCC knows these too, so sources
 * that forget a header have always worked. The arguments need no help, since the linker fits them to the definition.
 */
export function knownResult(name: string, types: BasicTypes): Type {
  const results: readonly (readonly [Type, string])[] = [
    [types.double, `${MATHEMATICAL} atof strtod difftime`],
    [types.float, `${MATHEMATICAL.replaceAll(" ", "f ")}f strtof`],
    [types.longDouble, `${MATHEMATICAL.replaceAll(" ", "l ")}l strtold`],
    [types.pointerTo(types.void), "malloc calloc realloc aligned_alloc memcpy memmove memset memchr bsearch"],
    [types.pointerTo(types.char), "strcpy strncpy strcat strncat strchr strrchr strstr strpbrk strtok strdup strndup"],
    [types.size, "strlen strnlen strspn strcspn"],
    [types.long, "labs atol strtol lround lroundf lrint lrintf"],
    [types.unsigned[3], "strtoul"],
    [types.longLong, "llabs atoll strtoll llround llroundf llrint llrintf"],
    [types.unsigned[4], "strtoull"],
  ];
  return results.find(([, names]) => names.split(" ").includes(name))?.[0] ?? types.int;
}
