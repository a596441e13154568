import { useNav } from "react-layers";
import { Link } from "react-router";
import { Icon } from "../ui/icon.tsx";

/** One section of the menu, as routes.ts has it, without what this visitor may not open. */
export function Menu({ section, title }: { section: string; title: string }) {
  return (
    <ul className="menu" aria-label={title} data-title={title}>
      {useNav(section).map(({ name, to = "/", label, icon, active, badge }) => (
        <li key={name}>
          <Link to={to} aria-current={active ? "page" : undefined}>
            {icon && <Icon name={icon} />}
            {label} {badge && <span className="badge">{badge}</span>}
          </Link>
        </li>
      ))}
    </ul>
  );
}
