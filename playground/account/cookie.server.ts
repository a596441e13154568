import { createCookie } from "react-router";

const DEMO_SECRET = "lantern-demo-secret";
const secret = process.env.SESSION_SECRET || DEMO_SECRET;

if (import.meta.env.PROD && secret === DEMO_SECRET) {
  throw new Error(
    "The demo secret is public, so anyone could forge a session with it. " +
      'Set SESSION_SECRET to a secret of your own, such as the output of "openssl rand -hex 32".',
  );
}

/** Holds the signed id of the visitor's account. */
export const cookie = createCookie("session", { secrets: [secret], httpOnly: true, sameSite: "lax", maxAge: 86_400 });
