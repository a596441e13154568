// One library's process. For each case name that it is sent, it takes one sample.
const [file, libraryName] = process.argv.slice(2);
const { default: suite } = await import(file);
const library = await suite.libraries[libraryName]();

process.on("message", async (name) => {
  const { value, result } = await suite.cases.find((spec) => spec.name === name).run(library, libraryName);
  process.send({ value, result });
});
// A library's timers must not keep the process alive.
process.on("disconnect", () => process.exit());
process.send("ready");
