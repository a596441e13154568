import { useBreadcrumbs } from "react-layers";
import { Link } from "react-router";

export function Breadcrumbs() {
  return (
    <nav className="breadcrumbs" aria-label="Breadcrumbs">
      <ol>
        {useBreadcrumbs().map(({ name, label, to, current }) => (
          <li key={name} aria-current={current ? "page" : undefined}>
            {to && !current ? <Link to={to}>{label}</Link> : label}
          </li>
        ))}
      </ol>
    </nav>
  );
}
