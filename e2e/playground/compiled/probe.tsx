import { createPub, createQuery, usePub, useSnapshot } from "react-layers";

// Each reader derives text from `list.items`. That pub keeps its identity, so compiled code would keep the old text.
const list = createPub({ items: ["a"] });
const joined = createQuery(async () => list.items.join(""))("joined");

function Plain() {
  const { items } = usePub(list);
  return <li>plain {items.join("")}</li>;
}

function Selected() {
  const items = usePub(list, (state) => state.items);
  return <li>selector {items.join("")}</li>;
}

function Snapshot() {
  const { items } = useSnapshot(list);
  return <li>snapshot {items.join("")}</li>;
}

function Queried() {
  const { payload } = joined.useJoinedQuery();
  return <li>query {payload}</li>;
}

function add() {
  list.items.push("b");
  void joined.forceQuery();
}

export default function Probe() {
  return (
    <>
      <ul aria-label="Readers">
        <Plain />
        <Selected />
        <Snapshot />
        <Queried />
      </ul>
      <button onClick={add}>Add</button>
    </>
  );
}
