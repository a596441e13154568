import { Link, Links, Meta, Scripts } from "react-router";

export function Document({ session, children }) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <Meta />
        <Links />
      </head>
      <body>
        <nav>
          <Link to="/people">Everyone</Link>
          <Link to="/admin/people/1">First</Link>
          <Link to="/team/roster">Roster</Link>
        </nav>
        <main>
          <p>{session?.id ?? "guest"}</p>
          {children}
        </main>
        <Scripts />
      </body>
    </html>
  );
}

export function People({ data }) {
  return (
    <ul>
      {data.map(({ id, name, height, tags }) => (
        <li key={id}>
          <b>{name}</b> <i>{height}</i> {tags.join(", ")}
        </li>
      ))}
    </ul>
  );
}

export function Person({ data }) {
  return <h1>{data.name}</h1>;
}
