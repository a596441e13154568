import { useEffect } from "react";
import { usePub } from "react-layers";
import { Fact } from "../ui/fact.tsx";
import { tick, traffic } from "./state.ts";

export function Controls() {
  const paused = usePub(traffic, (state) => state.paused);
  const updates = usePub(traffic, (state) => state.updates);
  const arrivals = usePub(traffic, (state) => state.arrivals);
  // Each tick waits for the last one to be drawn, so a slow device is never swamped.
  useEffect(() => {
    if (paused) return;
    const timer = setTimeout(tick, 200);
    return () => clearTimeout(timer);
  }, [paused, updates]);
  return (
    <div className="controls">
      <dl className="facts">
        <Fact name="Updates">{updates.toLocaleString("en")}</Fact>
        <Fact name="Arrivals">{arrivals.toLocaleString("en")}</Fact>
      </dl>
      <button className="button quiet" disabled={!paused} onClick={() => tick()}>
        Step
      </button>
      <button className="button" onClick={() => (traffic.paused = !paused)}>
        {paused ? "Resume" : "Pause"}
      </button>
    </div>
  );
}
