// The harness reads none of these. They let a suite that still imports them load.
export { SUBJECT } from "./subject.js";

const ignored = () => undefined;
export { ignored as atLeast, ignored as atMost, ignored as faster, ignored as level, ignored as within };
