// Holds each pattern of the exported schemas against JavaScript's own syntax, as JSON Schema has it.
const { readFileSync } = require("fs");

let count = 0;
for (const path of process.argv.slice(2)) {
  JSON.parse(readFileSync(path, "utf8"), (key, value) => {
    if (key === "pattern" && typeof value === "string" && new RegExp(value, "u")) count += 1;
    return value;
  });
}
console.log(`JavaScript accepts ${count} patterns.`);
process.exitCode = count > 0 ? 0 : 1;
