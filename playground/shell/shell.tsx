import type { PropsWithChildren } from "react";
import { NamedLink, Private } from "react-layers";
import { useNavigation } from "react-router";
import { StormSwitch } from "../relay/storm-switch.tsx";
import { useTripBadge } from "../trip/badge.ts";
import logo from "../ui/favicon.svg";
import { Account } from "./account.tsx";
import { Breadcrumbs } from "./breadcrumbs.tsx";
import { Cache } from "./cache.tsx";
import { Menu } from "./menu.tsx";

export function Shell({ children }: PropsWithChildren) {
  useTripBadge();
  return (
    <div className="shell" data-navigation={useNavigation().state}>
      <a className="skip button" href="#content">
        Skip to content
      </a>
      <header>
        <NamedLink routeName="home" className="brand">
          <img src={logo} alt="" /> Lantern Atlas
        </NamedLink>
        <Breadcrumbs />
        <StormSwitch />
        <Account />
      </header>
      <nav className="sidebar" aria-label="Main">
        <Menu section="atlas" title="Atlas" />
        <Menu section="live" title="Live" />
        <Menu section="yours" title="Yours" />
      </nav>
      <main id="content" tabIndex={-1}>
        {children}
      </main>
      <footer>
        <Private stub={<span />}>
          <Cache />
        </Private>
        <p>A made-up star system, and the react-layers playground.</p>
        <Menu section="footer" title="Elsewhere" />
      </footer>
    </div>
  );
}
