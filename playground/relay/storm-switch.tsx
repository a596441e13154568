import { usePub } from "react-layers";
import { setStorm, weather } from "./weather.ts";

export function StormSwitch() {
  const storm = usePub(weather, (state) => state.storm);
  return (
    <label className="switch" title="Makes the server fail for you, until you switch it off">
      <input type="checkbox" role="switch" checked={storm} onChange={(event) => setStorm(event.target.checked)} />
      Solar storm
    </label>
  );
}
