import { useId } from "react";
import type { Planet } from "../db/types.ts";

// The grain of the noise that draws the surface, and how sharp its coasts are.
const surfaces: Record<Planet["climate"], [grain: string, sharpness: number]> = {
  ocean: ["0.04", 40],
  forest: ["0.05", 9],
  desert: ["0.015 0.06", 4],
  ice: ["0.03 0.05", 7],
  ember: ["0.07", 12],
  gas: ["0.004 0.11", 4],
};

/** A planet's portrait, drawn from its data. */
export function Globe({ planet: { climate, hues, ringed, distance } }: { planet: Planet }) {
  const id = useId();
  const [grain, sharpness] = surfaces[climate];
  const light = climate === "ice" ? 22 : 0;
  const radius = ringed ? 31 : 42;
  const ring = { fill: "none", stroke: `hsl(${hues[1]} 60% 78%)`, strokeWidth: 3.5, opacity: 0.7 };
  return (
    <svg className="globe" viewBox="-50 -50 100 100" style={{ color: `hsl(${hues[0]} 90% 60% / 0.35)` }} aria-hidden>
      <filter id={`${id}land`} x="0" y="0" width="1" height="1">
        <feTurbulence type="fractalNoise" baseFrequency={grain} numOctaves={4} seed={distance} />
        <feComponentTransfer>
          <feFuncA type="linear" slope={sharpness} intercept={0.5 - sharpness * 0.54} />
        </feComponentTransfer>
        <feComposite in="SourceGraphic" operator="in" />
      </filter>
      <radialGradient id={`${id}night`} cx="0.34" cy="0.28" r="0.78">
        <stop offset="0" stopColor="#fff" stopOpacity="0.25" />
        <stop offset="0.45" stopColor="#080a1c" stopOpacity="0.05" />
        <stop offset="1" stopColor="#080a1c" stopOpacity="0.92" />
      </radialGradient>
      <g transform="rotate(-18)">
        {ringed && <path d="M-48 0a48 11 0 0 1 96 0" {...ring} />}
        <circle r={radius} fill={`hsl(${hues[0]} 68% ${42 + light}%)`} />
        <circle r={radius} fill={`hsl(${hues[1]} 66% ${62 + light}%)`} filter={`url(#${id}land)`} />
        <circle r={radius + 0.2} fill={`url(#${id}night)`} />
        {ringed && <path d="M-48 0a48 11 0 0 0 96 0" {...ring} />}
      </g>
    </svg>
  );
}
