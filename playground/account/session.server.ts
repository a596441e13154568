import { eq } from "drizzle-orm";
import { pathTo, readSession, safeReturnTo, type SessionArgs } from "react-layers";
import { type ActionFunctionArgs, data, redirect } from "react-router";
import { db } from "../db/db.server.ts";
import { accounts } from "../db/schema.server.ts";
import { cookie } from "./cookie.server.ts";
import { isPassword } from "./password.server.ts";

const findAccount = (id: string) => db.query.accounts.findFirst({ where: eq(accounts.id, id) });

export async function getSession({ request }: SessionArgs) {
  const id: string | null = await cookie.parse(request.headers.get("Cookie"));
  const account = id && (await findAccount(id));
  return account ? { id: account.id, name: account.name, roles: account.roles } : null;
}

/** The visitor's account, for code behind a guard that admits no guest. */
export const visitorId = async () => (await readSession())!.id;

export async function signIn({ request, url }: ActionFunctionArgs) {
  const form = await request.formData();
  const id = String(form.get("account"));
  if (!(await isPassword(String(form.get("password")), (await findAccount(id))?.passwordHash))) {
    return data({ error: "That account and password do not match." }, { status: 401 });
  }
  const headers = { "Set-Cookie": await cookie.serialize(id, { secure: url.protocol === "https:" }) };
  return redirect(safeReturnTo(request, pathTo("dashboard")), { headers });
}

export async function signOut() {
  return redirect(pathTo("home"), { headers: { "Set-Cookie": await cookie.serialize("", { maxAge: 0 }) } });
}
