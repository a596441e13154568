const paths: Record<string, string> = {
  home: "M4 11l8-7 8 7v9h-5v-6H9v6H4z",
  planet: "M6 12a6 6 0 1 0 12 0 6 6 0 1 0-12 0M6 13c-7 6 2 5 8 1s11-9 3-6",
  person: "M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4 21c1-8 15-8 16 0",
  film: "M4 4h16v16H4zM8 4v16M16 4v16M4 9h4M4 15h4M16 9h4M16 15h4",
  pulse: "M2 12h5l3-8 4 16 3-8h5",
  antenna: "M12 11v10M9 13a4 4 0 1 1 6 0M6 16a8 8 0 1 1 12 0",
  sun: "M8 12a4 4 0 1 0 8 0 4 4 0 1 0-8 0M12 2v3M12 19v3M2 12h3M19 12h3M5 5l2 2M17 17l2 2M5 19l2-2M17 7l2-2",
  ticket: "M3 6h18v4a2 2 0 0 0 0 4v4H3v-4a2 2 0 0 0 0-4zM14 9v6",
  ship: "M12 2c4 4 4 9 3 14H9C8 11 8 6 12 2zM8 12l-3 6 4-2M16 12l3 6-4-2M12 19v3",
  compass: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M16 8l-2.5 5.5L8 16l2.5-5.5z",
  up: "M6 14l6-6 6 6",
  cross: "M6 6l12 12M18 6L6 18",
  shield: "M12 3l8 3c0 8-2 12-8 15-6-3-8-7-8-15z",
};

export function Icon({ name }: { name: string }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden>
      <path d={paths[name]} />
    </svg>
  );
}
