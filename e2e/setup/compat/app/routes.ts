export default [
  { index: true, file: "./styled/../page.tsx" },
  { id: "named", path: 'say "hi"', file: "./page.tsx" },
];
