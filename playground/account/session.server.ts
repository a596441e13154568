import { pathTo, safeReturnTo, type SessionArgs } from "react-layers";
import { type ActionFunctionArgs, createCookie, data, redirect } from "react-router";
import { accountById } from "../api/data/accounts.server.ts";

// The default is public, so anyone can forge a cookie with it. Set SESSION_SECRET wherever others can reach the app.
const secret = process.env.SESSION_SECRET || "lantern-demo-secret";
const cookie = createCookie("session", { secrets: [secret], httpOnly: true, sameSite: "lax", maxAge: 86_400 });

export async function getSession({ request }: SessionArgs) {
  const account = accountById(await cookie.parse(request.headers.get("Cookie")));
  return account ? { id: account.id, name: account.name, roles: account.roles } : null;
}

export async function signIn({ request, url }: ActionFunctionArgs) {
  const form = await request.formData();
  const account = accountById(form.get("account"));
  if (!account || account.password !== form.get("password")) {
    return data({ error: "That account and password do not match." }, { status: 401 });
  }
  const headers = { "Set-Cookie": await cookie.serialize(account.id, { secure: url.protocol === "https:" }) };
  return redirect(safeReturnTo(request, pathTo("dashboard")), { headers });
}

export async function signOut() {
  return redirect(pathTo("home"), { headers: { "Set-Cookie": await cookie.serialize("", { maxAge: 0 }) } });
}
