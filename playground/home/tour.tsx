import { NamedLink } from "react-layers";

export function Tour() {
  return (
    <ul className="grid wide tour">
      <li>
        <NamedLink routeName="voyages">Plan a voyage together</NamedLink>
        Sign in as two of the crew in two browsers. A vote in one moves the stop in both.
      </li>
      <li>
        <NamedLink routeName="person" params={{ id: 1 }}>
          Go forward, then back
        </NamedLink>
        The way back makes no request. Open the cache at the foot of the page to see why.
      </li>
      <li>
        <NamedLink routeName="traffic">Watch 10,000 ships</NamedLink>
        Plain assignments move them, and only the rows that changed render again.
      </li>
      <li>
        <NamedLink routeName="dashboard">Rename a ship in a storm</NamedLink>
        The new name shows at once, and is taken back when the server fails.
      </li>
      <li>
        <NamedLink routeName="users">Try the admin's door</NamedLink>
        One line of config sends you to sign in, and then back to where you were going.
      </li>
      <li>
        <NamedLink routeName="planet-list" search={{ climate: "gas", sort: "size" }}>
          Share a search
        </NamedLink>
        A schema checks the address, and TypeScript checks this link.
      </li>
      <li>
        <NamedLink routeName="forecast" reloadDocument>
          Load a slow page
        </NamedLink>
        The frame arrives first, and the forecast follows in the same response.
      </li>
      <li>
        <NamedLink routeName="new-voyage">Switch JavaScript off</NamedLink>
        Every form of a voyage still works, and keeps what you typed when it is refused.
      </li>
      <li>
        <NamedLink routeName="trip">Open a second tab</NamedLink>
        Your trip is the same in both, and is still there after a reload.
      </li>
    </ul>
  );
}
