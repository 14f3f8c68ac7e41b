// Preloaded into a measured process, to report its peak resident kilobytes on descriptor 3.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
