// Runs the `main` of a WebAssembly program, which gets no imports. A panic in it throws an error.
const { readFileSync } = require("fs");

const program = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(process.argv[2])), {});
process.exitCode = program.exports.main(0, 0);
console.log(`The WebAssembly program returned ${process.exitCode}.`);
