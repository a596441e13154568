// One library's turn in one round.
const [file, libraryName, ...names] = process.argv.slice(2);
const { default: suite } = await import(file);
const library = await suite.libraries[libraryName]();

const all = [];
for (const name of names) {
  const { run, warmups = 1, samples = 3 } = suite.cases.find((spec) => spec.name === name);
  const taken = [];
  for (let count = 0; count < warmups + samples; count++) {
    const { value, result } = await run(library, libraryName);
    taken.push({ value, result });
  }
  all.push(taken.slice(warmups));
}
// A library's timers must not keep the process alive.
process.send(all, () => process.exit());
