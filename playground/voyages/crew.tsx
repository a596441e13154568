import { useCan, useNamedMutation, usePageData } from "react-layers";
import { Avatar } from "../people/avatar.tsx";
import { Icon } from "../ui/icon.tsx";
import { Problem } from "../ui/problem.tsx";

export function Crew() {
  const { voyage, sailors } = usePageData("voyage");
  const invite = useNamedMutation("voyage.invite");
  const dismiss = useNamedMutation("voyage.dismiss");
  const canInvite = useCan("voyage.invite");
  const canDismiss = useCan("voyage.dismiss");
  const ashore = sailors.filter((sailor) => !voyage.crew.some(({ id }) => id === sailor.id));
  return (
    <>
      <ul className="rows" aria-label="Crew">
        {voyage.crew.map(({ id, name }) => (
          <li key={id}>
            <Avatar person={{ name }} />
            <p className="grow">
              <strong>{name}</strong> <span>{id === voyage.captainId ? "Captain" : "Crew"}</span>
            </p>
            {canDismiss && id !== voyage.captainId && (
              <form {...dismiss.form}>
                <button name="account" value={id} className="remove" aria-label={`Dismiss ${name}`}>
                  <Icon name="cross" />
                </button>
              </form>
            )}
          </li>
        ))}
      </ul>
      <Problem of={dismiss} />
      {canInvite && ashore.length > 0 && (
        <form {...invite.form} className="row">
          <select {...invite.field("account")} className="grow" aria-label="Sailor">
            {ashore.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
          <button className="button quiet">Invite</button>
        </form>
      )}
      <Problem of={invite} />
    </>
  );
}
