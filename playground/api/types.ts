// What the API answers. The Lantern system and all who live there are fiction.

export const climates = ["ocean", "forest", "desert", "ice", "ember", "gas"] as const;

export interface Planet {
  id: string;
  name: string;
  climate: (typeof climates)[number];
  /** The hues of its lowlands and its highlands. */
  hues: [number, number];
  ringed?: boolean;
  /** From the star, in light-minutes. */
  distance: number;
  radiusKm: number;
  dayHours: number;
  gravity: number;
  tagline: string;
  about: string;
  moons: { name: string; note: string }[];
}

export interface Person {
  id: number;
  name: string;
  job: string;
  about: string;
  homeworld: Planet | null;
}

export interface Profile extends Person {
  films: Film[];
  next: Pick<Person, "id" | "name">;
}

export interface Film {
  id: number;
  title: string;
  year: number;
  about: string;
  setting: Planet;
}

export interface FilmWithCast extends Film {
  characters: Person[];
}

export interface Ship {
  id: number;
  name: string;
  model: string;
}

export interface Signal {
  id: number;
  text: string;
  from: Planet;
}

export interface SignalPage {
  signals: Signal[];
  next: number | null;
}

export interface Outlook {
  id: string;
  planet: Planet;
  celsius: number;
  sky: string;
}
