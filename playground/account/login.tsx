import { useSession } from "react-layers";
import { Form, useActionData } from "react-router";
import { Heading } from "../ui/heading.tsx";
import { title } from "../ui/title.ts";
import { demoAccounts } from "./demo-accounts.ts";
import type { signIn } from "./session.server.ts";

export const meta = () => title("Sign in");

export default function Login() {
  const session = useSession();
  const result = useActionData<typeof signIn>();
  return (
    <>
      <Heading title="Sign in">
        {session
          ? `You are ${session.name}. Some doors need another account.`
          : "Your ships and your crew are waiting."}
      </Heading>
      <div className="columns">
        <Form method="post" className="card stack">
          <label className="field">
            Account <input name="account" autoComplete="username" autoCapitalize="none" required />
          </label>
          <label className="field">
            Password <input name="password" type="password" autoComplete="current-password" required />
          </label>
          {result && (
            <p className="problem" role="alert">
              {result.error}
            </p>
          )}
          <button className="button">Sign in</button>
        </Form>
        <table className="card">
          <caption>Demo accounts</caption>
          <thead>
            <tr>
              <th>Account</th>
              <th>Password</th>
              <th>Roles</th>
            </tr>
          </thead>
          <tbody>
            {demoAccounts.map(({ id, password, roles }) => (
              <tr key={id}>
                <td>
                  <code>{id}</code>
                </td>
                <td>
                  <code>{password}</code>
                </td>
                <td>{roles.join(", ")}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
