// The parts of the standard library that are made of templates, so that their first use can be named as such.

const FEATURES: Readonly<Record<string, string>> = {
  "the standard containers are":
    "array bitset deque forward_list initializer_list list map multimap multiset priority_queue queue set span stack " +
    "string string_view unordered_map unordered_set vector wstring",
  "the standard streams are": "cerr cin cout fstream ifstream istream ofstream ostream ostringstream stringstream",
  "exceptions are": "exception invalid_argument logic_error out_of_range runtime_error",
  "templates are": "function numeric_limits optional pair shared_ptr tuple unique_ptr variant",
};

const FEATURE_OF = new Map(
  Object.entries(FEATURES).flatMap(([feature, names]) => names.split(" ").map((name) => [name, feature])),
);

/** What is not supported, if a name in `std` is known to be part of it. */
export function missingFeature(name: string): string | undefined {
  return FEATURE_OF.get(name);
}
