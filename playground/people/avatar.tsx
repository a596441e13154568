import type { Person } from "../db/types.ts";

export function Avatar({ person: { name, homeworld } }: { person: Pick<Person, "name"> & Partial<Person> }) {
  const [low, high] = homeworld?.hues ?? [220, 220];
  const initials = name
    .split(" ")
    .slice(-2)
    .map((word) => word[0]);
  const background = `linear-gradient(135deg, hsl(${high} 75% 80%), hsl(${low} 70% 66%))`;
  return (
    <span className="avatar" style={{ background }} aria-hidden>
      {initials}
    </span>
  );
}
