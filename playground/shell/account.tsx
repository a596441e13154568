import { NamedLink, pathTo, useNavActions, useSession } from "react-layers";
import { Form } from "react-router";

export function Account() {
  const session = useSession();
  const signOut = useNavActions().find(({ id }) => id === "sign-out");
  if (!signOut)
    return (
      <NamedLink routeName="login" className="button quiet">
        Sign in
      </NamedLink>
    );
  return (
    <Form method="post" action={pathTo("logout")} className="account">
      <span>{session?.name}</span>
      <button className="button quiet">{signOut.label}</button>
    </Form>
  );
}
