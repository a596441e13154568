import { createRootRoute, createRoute, createRouter, Link, Outlet, RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import {
  createPub,
  createQuery,
  metaPlate,
  type PlateProps,
  queryContext,
  usePub,
  useSuspenseQuery,
} from "react-layers/pub";

interface Film {
  title: string;
  characters: { id: number; name: string }[];
}

const basket = createPub({ names: [] as string[] });

async function send<T>(address: string, init?: RequestInit): Promise<T> {
  const response = await queryContext().fetch(address, init);
  if (!response.ok) throw response;
  return response.json();
}

const film = createQuery((id: string) => send<Film>(`/api/films/${id}`))("film");
const retitle = createQuery((id: string, title: string) => send(`/api/films/${id}`, { method: "PUT", body: title }), {
  optimistic: (edit, id, title) => edit(film, [id], (draft) => ({ ...draft, title })),
})("retitle", true);

function Character({ data }: { data: Film["characters"][number] }) {
  return (
    <li>
      <button onClick={() => basket.names.push(data.name)}>{data.name}</button>
    </li>
  );
}

function FilmCard({ data, slots }: PlateProps<Film, "characters">) {
  return (
    <article>
      <h1>{data.title}</h1>
      <ul>{slots.characters}</ul>
    </article>
  );
}

const FilmPlate = metaPlate(FilmCard, { characters: Character });

function Shell() {
  return (
    <>
      <Link to="/">Home</Link>
      <Link to="/films/$id" params={{ id: "1" }}>
        Film
      </Link>
      <output>{usePub(basket.names).join(", ")}</output>
      <Outlet />
    </>
  );
}

function FilmPage() {
  const { id } = filmRoute.useParams();
  return (
    <>
      <FilmPlate data={useSuspenseQuery(film, id).payload} />
      <button onClick={() => retitle.query(id, "Renamed")}>Retitle</button>
    </>
  );
}

const root = createRootRoute({ component: Shell });
const homeRoute = createRoute({ getParentRoute: () => root, path: "/", component: () => <h1>Home</h1> });
const filmRoute = createRoute({
  getParentRoute: () => root,
  path: "/films/$id",
  loader: ({ params }) => film.query(params.id),
  component: FilmPage,
});
const router = createRouter({ routeTree: root.addChildren([homeRoute, filmRoute]) });

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
}

createRoot(document.getElementById("root")!).render(<RouterProvider router={router} />);
